package io.github.nearquad.formula.asymptotic;

import com.google.common.collect.Iterables;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * constant × Π factor^power × cos(phase). The amplitude is kept as a monomial, so that a power of a
 * sum of waves has few terms, each of which holds a factor once.
 *
 * @param constant a constant formula
 * @param factors each formula with its power
 * @param phase the argument of the cosine
 */
record WaveTerm(Node constant, Map<Node, Integer> factors, Phase phase) {
  /** A shift is reduced to the half turn that starts this far below 0, where no usual one lies. */
  private static final double FIRST_SHIFT = 0.1234;

  static WaveTerm of(Node amplitude, Phase phase) {
    return amplitude.isConstant()
        ? new WaveTerm(Rewriting.folded(amplitude), Map.of(), phase)
        : new WaveTerm(Node.ONE, Map.of(amplitude, 1), phase);
  }

  boolean isPlain() {
    return phase.isZero();
  }

  Node amplitude() {
    Node product = constant;
    for (Map.Entry<Node, Integer> factor : factors.entrySet()) {
      Node base = factor.getKey();
      product =
          product.times(
              factor.getValue() == 1 ? base : new Node.WholePower(base, factor.getValue()));
    }
    return product;
  }

  Node formula() {
    return isPlain()
        ? amplitude()
        : amplitude().times(Rewriting.folded(Builtin.COS.of(phase.formula())));
  }

  WaveTerm times(Node number) {
    return new WaveTerm(Rewriting.folded(constant.times(number)), factors, phase);
  }

  /** Returns the product of both amplitudes, with another phase. */
  WaveTerm times(WaveTerm other, Phase product) {
    Map<Node, Integer> all = new LinkedHashMap<>(factors);
    other.factors.forEach((factor, power) -> all.merge(factor, power, Integer::sum));
    return new WaveTerm(constant, all, product).times(other.constant);
  }

  /** Returns the same with its shift reduced by half turns, so that more terms are alike. */
  WaveTerm reduced() {
    Phase rising = phase.rising();
    double turns = Math.floor(rising.shift() / Math.PI + FIRST_SHIFT);
    return turns == 0 || !Double.isFinite(turns)
        ? new WaveTerm(constant, factors, rising)
        : new WaveTerm(
                constant, factors, rising.plus(Phase.of(Node.of(-turns).times(new Node.Pi()))))
            .times(turns % 2 == 0 ? Node.ONE : Node.MINUS_ONE);
  }

  /** Adds up the terms that differ only in their constants, and drops those that cancel. */
  static List<WaveTerm> collected(Iterable<WaveTerm> terms) {
    List<WaveTerm> all = new ArrayList<>();
    for (WaveTerm term : Iterables.transform(terms, WaveTerm::reduced)) {
      int index =
          Iterables.indexOf(
              all, other -> other.phase.matches(term.phase) && other.factors.equals(term.factors));
      if (index < 0) {
        all.add(term);
      } else {
        Node sum = Rewriting.folded(all.get(index).constant.plus(term.constant));
        all.set(index, new WaveTerm(sum, term.factors, term.phase));
      }
    }
    all.removeIf(term -> Phase.isZero(term.constant));
    return all;
  }

  /** Adds up the amplitudes of the terms that have one phase. */
  static List<WaveTerm> byPhase(List<WaveTerm> terms) {
    List<WaveTerm> all = new ArrayList<>();
    for (WaveTerm term : terms) {
      int index = Iterables.indexOf(all, other -> other.phase.matches(term.phase));
      if (index < 0) {
        all.add(term);
      } else {
        all.set(index, of(all.get(index).amplitude().plus(term.amplitude()), term.phase));
      }
    }
    return all;
  }
}
