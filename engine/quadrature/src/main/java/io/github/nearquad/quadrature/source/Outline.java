package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.collect.Iterables;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.ArrayList;
import java.util.List;

/**
 * What the text of a formula tells before any value is taken.
 *
 * @param formula the formula
 * @param switches the formulas at whose zeros it goes from one smooth branch to another, the inner
 *     ones first
 * @param singularities those at whose zeros it may be singular
 * @param phases the arguments of its sines, cosines and Bessel functions
 * @param size its {@linkplain Node#cost cost}
 * @param hasStatedAccuracy whether the error of every function in it is proved, or stated by the
 *     JDK
 * @param largestScale the largest of its constants and their inverses, and at least 1
 */
public record Outline(
    Node formula,
    List<Node> switches,
    List<Node> singularities,
    List<Node> phases,
    int size,
    boolean hasStatedAccuracy,
    double largestScale) {
  /** Tails are followed to this many times the largest scale in sight. */
  public static final double HORIZON = 1e40;

  /** No tail is followed farther than this, where rounding errors can still be told. */
  public static final double FARTHEST = 1 / LEAST_MEASURABLE;

  public static Outline of(Node formula) {
    List<Node> switches = new ArrayList<>();
    List<Node> singularities = new ArrayList<>();
    BreakCondition.of(formula)
        .forEach(
            condition ->
                (condition.isSwitch() ? switches : singularities).add(condition.argument()));
    List<Node> all = formula.all();
    List<Node> phases = new ArrayList<>();
    boolean stated = true;
    double logScale = 0;
    for (Node node : all) {
      stated &= !(node instanceof Node.Apply apply) || apply.function().isCertified();
      if (node.isWave() && !node.isConstant()) {
        phases.add(Iterables.getLast(node.parts()));
      }
      if (node instanceof Node.Constant constant && constant.exact().signum() != 0) {
        logScale = Math.max(logScale, Math.abs(constant.wide().logAbs()));
      }
      if (node instanceof Node.Folded folded && Double.isFinite(folded.wide().logAbs())) {
        logScale = Math.max(logScale, Math.abs(folded.wide().logAbs()));
      }
    }
    return new Outline(
        formula, switches, singularities, phases, formula.cost(), stated, Math.exp(logScale));
  }

  /** Returns how far a tail is followed, given another scale than the formula's own. */
  public double horizon(double scale) {
    return Math.min(FARTHEST, HORIZON * Math.max(scale, largestScale));
  }

  /** Returns the largest of the phases at an x. */
  public double largestPhase(Wide x) {
    return phases.stream()
        .mapToDouble(phase -> Math.abs(WideArithmetic.value(phase, x).doubleValue()))
        .max()
        .orElse(0);
  }
}
