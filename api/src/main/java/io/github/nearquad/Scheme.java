package io.github.nearquad;

import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.List;

/**
 * A kind of n-point rule. Each is the Gauss rule of a recurrence whose last pair has been changed,
 * after Golub (1973) and Laurie (1996).
 */
public final class Scheme {
  private enum Kind {
    GAUSS,
    RADAU,
    LOBATTO,
    ANTI_GAUSS
  }

  private final Kind kind;
  private final List<BigDecimal> nodes;

  private Scheme(Kind kind, BigDecimal... nodes) {
    this.kind = kind;
    this.nodes = List.of(nodes);
    for (BigDecimal node : nodes) {
      if (!(Math.abs(node.doubleValue()) <= 1e100) || node.scale() > 2 * Limits.DIGITS) {
        throw new InvalidInputException(
            "the fixed node " + node + " is out of range: at most 1e100, with 2000 decimals");
      }
    }
  }

  /** Returns the Gauss rule, exact to degree 2n − 1. */
  public static Scheme gauss() {
    return new Scheme(Kind.GAUSS);
  }

  /** Returns the Radau rule with one fixed node, exact to degree 2n − 2. */
  public static Scheme radau(BigDecimal node) {
    return new Scheme(Kind.RADAU, node);
  }

  /** Returns the Lobatto rule with nodes at both ends of a weight's range, exact to 2n − 3. */
  public static Scheme lobatto() {
    return new Scheme(Kind.LOBATTO);
  }

  /** Returns the Lobatto rule with two fixed nodes, exact to degree 2n − 3. */
  public static Scheme lobatto(BigDecimal left, BigDecimal right) {
    Classical.requireAbove("the right node", right, left);
    return new Scheme(Kind.LOBATTO, left, right);
  }

  /**
   * Returns the anti-Gauss rule, whose error is minus that of the (n − 1)-point Gauss rule up to
   * degree 2n − 1. Its outer nodes may lie outside the range.
   */
  public static Scheme antiGauss() {
    return new Scheme(Kind.ANTI_GAUSS);
  }

  List<BigDecimal> fixedNodes(Recurrence recurrence) {
    if (kind != Kind.LOBATTO || !nodes.isEmpty()) {
      return nodes;
    }
    if (Double.isInfinite(recurrence.upper() - recurrence.lower())) {
      throw new InvalidInputException(
          "a Lobatto rule needs two finite ends, but the range is "
              + recurrence.lower()
              + " to "
              + recurrence.upper()
              + "; a Radau rule fixes one node");
    }
    return List.of(BigDecimal.valueOf(recurrence.lower()), BigDecimal.valueOf(recurrence.upper()));
  }

  Recurrence modify(Recurrence recurrence) {
    int last = recurrence.size() - 1;
    if (last == 0 && (kind == Kind.LOBATTO || kind == Kind.ANTI_GAUSS)) {
      throw new InvalidInputException("a Lobatto or anti-Gauss rule needs n of at least 2, not 1");
    }
    List<Real> x = fixedNodes(recurrence).stream().map(recurrence.precision()::of).toList();
    Real beta = recurrence.realBeta(last);
    return switch (kind) {
      case GAUSS -> recurrence;
      case ANTI_GAUSS -> recurrence.withLast(recurrence.realAlpha(last), beta.times(2));
      case RADAU ->
          recurrence.withLast(x.get(0).minus(ratio(recurrence, x.get(0)).times(beta)), beta);
      case LOBATTO -> throughBoth(recurrence, x.get(0), x.get(1));
    };
  }

  /** Solves α + β r(x) = x at both nodes. */
  private static Recurrence throughBoth(Recurrence recurrence, Real a, Real b) {
    Real atA = ratio(recurrence, a);
    Real atB = ratio(recurrence, b);
    Real gap = atB.minus(atA);
    if (gap.signum() <= 0) {
      throw new InvalidInputException(
          "no Lobatto rule with positive weights has the nodes "
              + a.doubleValue()
              + " and "
              + b.doubleValue());
    }
    return recurrence.withLast(a.times(atB).minus(b.times(atA)).over(gap), b.minus(a).over(gap));
  }

  /** Returns r(x) = π_{n−2}(x) / π_{n−1}(x). */
  private static Real ratio(Recurrence recurrence, Real x) {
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
      throw new InvalidInputException(
          "no rule of "
              + recurrence.size()
              + " points has the node "
              + x.doubleValue()
              + ", which is a node of the Gauss rule with one point less");
    }
    return before.over(value);
  }

  private static double logNoise(Recurrence recurrence) {
    return Math.log(1e-12 * Math.sqrt(recurrence.beta(1)));
  }
}
