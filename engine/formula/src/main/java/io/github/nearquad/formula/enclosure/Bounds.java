package io.github.nearquad.formula.enclosure;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;

/**
 * Bounds on a formula over a range of x. Where a formula is defined on only a part of the range,
 * they hold for that part; where on none, they are NaN.
 *
 * @param low the lower bound
 * @param high the upper bound
 */
public record Bounds(Wide low, Wide high) {
  static final Bounds ALL = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns the interval between two numbers in either order. */
  public static Bounds between(Wide a, Wide b) {
    return b.isBelow(a) ? new Bounds(b, a) : new Bounds(a, b);
  }

  static Bounds of(double low, double high) {
    return new Bounds(Wide.of(low), Wide.of(high));
  }

  /** Returns the bounds of a formula on this. */
  public Bounds image(Node formula) {
    return formula.in(BoundsArithmetic.INSTANCE, this);
  }

  public boolean isUndefined() {
    return Double.isNaN(low.lead()) || Double.isNaN(high.lead());
  }

  /** Returns the logarithm of the largest modulus. */
  public double logLargest() {
    return Math.max(low.logAbs(), high.logAbs());
  }

  /** Returns the logarithm of the least modulus. */
  double logLeast() {
    return straddlesZero() ? Double.NEGATIVE_INFINITY : Math.min(low.logAbs(), high.logAbs());
  }

  public boolean straddlesZero() {
    return low.lead() < 0 && high.lead() > 0;
  }

  Bounds including(Wide value) {
    return value.isBelow(low)
        ? new Bounds(value, high)
        : high.isBelow(value) ? new Bounds(low, value) : this;
  }

  /** Returns the part that is not negative. */
  Bounds clipped() {
    return low.lead() < 0 && high.lead() >= 0 ? new Bounds(Wide.ZERO, high) : this;
  }
}
