package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.List;

/**
 * Changes the last pair of a recurrence so that its Gauss rule is a rule of another kind, after
 * Golub (1973) and Laurie (1996).
 *
 * @param kind the kind of rule
 * @param nodes the nodes that the user fixed
 */
public record Modification(Kind kind, List<BigDecimal> nodes) {

  /**
   * The relative error of the coefficients, within which a fixed node cannot be told from a Gauss
   * node.
   */
  private static final double PROMISED = 1e-12;

  public static final Modification NONE = new Modification(Kind.GAUSS, List.of());

  /** The kinds of rule. */
  public enum Kind {
    GAUSS,
    RADAU,
    LOBATTO,
    ANTI_GAUSS,
    KRONROD
  }

  /** Returns how many coefficient pairs the rule for n needs. */
  public int needs(int n) {
    return kind == Kind.KRONROD ? Kronrod.needs(n) : n;
  }

  public Points rule(Coefficients recurrence) {
    return GolubWelsch.rule(modify(recurrence), fixedNodes(recurrence));
  }

  List<BigDecimal> fixedNodes(Coefficients recurrence) {
    if (kind != Kind.LOBATTO || !nodes.isEmpty()) {
      return nodes;
    }
    if (Double.isInfinite(recurrence.upper() - recurrence.lower())) {
      throw new Refusal.BadInput(
          "a Lobatto rule needs two finite ends, but the range is "
              + recurrence.lower()
              + " to "
              + recurrence.upper()
              + "; a Radau rule fixes one node");
    }
    return List.of(BigDecimal.valueOf(recurrence.lower()), BigDecimal.valueOf(recurrence.upper()));
  }

  Coefficients modify(Coefficients recurrence) {
    int last = recurrence.size() - 1;
    if (last == 0 && (kind == Kind.LOBATTO || kind == Kind.ANTI_GAUSS)) {
      throw new Refusal.BadInput("a Lobatto or anti-Gauss rule needs n of at least 2, not 1");
    }
    List<Real> x = fixedNodes(recurrence).stream().map(recurrence.precision()::of).toList();
    Real beta = recurrence.realBeta(last);
    return switch (kind) {
      case GAUSS -> recurrence;
      case KRONROD -> Kronrod.of(recurrence);
      case ANTI_GAUSS -> recurrence.withLast(recurrence.realAlpha(last), beta.times(2));
      case RADAU ->
          recurrence.withLast(x.get(0).minus(ratio(recurrence, x.get(0)).times(beta)), beta);
      case LOBATTO -> throughBoth(recurrence, x.get(0), x.get(1));
    };
  }

  /** Solves α + β r(x) = x at both nodes. */
  private static Coefficients throughBoth(Coefficients recurrence, Real a, Real b) {
    Real atA = ratio(recurrence, a);
    Real atB = ratio(recurrence, b);
    Real gap = atB.minus(atA);
    if (gap.signum() <= 0) {
      throw new Refusal.BadInput(
          "no Lobatto rule with positive weights has the nodes "
              + a.doubleValue()
              + " and "
              + b.doubleValue());
    }
    return recurrence.withLast(a.times(atB).minus(b.times(atA)).over(gap), b.minus(a).over(gap));
  }

  /** Returns r(x) = π_{n−2}(x) / π_{n−1}(x). */
  private static Real ratio(Coefficients recurrence, Real x) {
    Real before = x.precision().of(0);
    Real value = x.precision().of(1);
    for (int k = 0; k < recurrence.size() - 1; k++) {
      Real next = x.minus(recurrence.realAlpha(k)).times(value);
      next = k == 0 ? next : next.minus(before.times(recurrence.realBeta(k)));
      Real norm = next.abs().plus(value.abs());
      before = value.over(norm);
      value = next.over(norm);
    }
    if (recurrence.size() > 1 && value.logAbs() < before.logAbs() + logNoise(recurrence)) {
      throw new Refusal.BadInput(
          "no rule of "
              + recurrence.size()
              + " points has the node "
              + x.doubleValue()
              + ", which is a node of the Gauss rule with one point less");
    }
    return before.over(value);
  }

  private static double logNoise(Coefficients recurrence) {
    return Math.log(PROMISED * Math.sqrt(recurrence.beta(1)));
  }
}
