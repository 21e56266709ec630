package io.github.nearquad.formula.enclosure;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;

/**
 * Bounds on a formula over a range of x, rounded outwards. Where a formula is defined on only a
 * part of the range, they hold for that part; where on none, they are NaN.
 *
 * @param low the lower bound, without error
 * @param high the upper bound, without error
 */
public record Bounds(Wide low, Wide high) {
  /** Past 2ν + 2, |J_ν(u)| ≤ √(2 / π) / (u² − ν²)^¼ is below this over √u. */
  public static final double BESSEL_AMPLITUDE = 0.9;

  static final Bounds ALL = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Moves each bound outwards by its error. */
  public Bounds {
    low = low.error() == 0 ? low : low.outwards(-1);
    high = high.error() == 0 ? high : high.outwards(1);
  }

  /** Returns the interval that holds two numbers, in either order. */
  public static Bounds between(Wide a, Wide b) {
    return new Bounds(a, a).including(b);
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

  /** Returns the logarithm of the largest modulus, but for the rounding of that logarithm. */
  public double logLargest() {
    return Math.max(low.logAbs(), high.logAbs());
  }

  /** Returns the logarithm of the least modulus. */
  public double logLeast() {
    return straddlesZero() ? Double.NEGATIVE_INFINITY : Math.min(low.logAbs(), high.logAbs());
  }

  public boolean straddlesZero() {
    return low.lead() < 0 && high.lead() > 0;
  }

  Bounds including(Wide value) {
    Bounds other = new Bounds(value, value);
    return other.isUndefined()
        ? other
        : new Bounds(
            other.low.isBelow(low) ? other.low : low, high.isBelow(other.high) ? other.high : high);
  }

  /** Returns the part that is not below a number. */
  Bounds from(double least) {
    Wide edge = Wide.of(least);
    return low.isBelow(edge) && !high.isBelow(edge) ? new Bounds(edge, high) : this;
  }
}
