package io.github.nearquad.formula.enclosure;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;

/**
 * Bounds on a formula over a range of x, rounded outwards. Where a formula is defined on only a
 * part of the range, they hold for that part; where on none, they are NaN.
 *
 * @param low the lower bound, without error
 * @param high the upper bound, without error
 * @param isPartial whether the formula may be undefined on a stretch of the range
 */
public record Bounds(Wide low, Wide high, boolean isPartial) {
  public static final Bounds ALL = of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Moves each bound outwards by its error. */
  public Bounds {
    low = low.error() == 0 ? low : low.outwards(-1);
    high = high.error() == 0 ? high : high.outwards(1);
  }

  public Bounds(Wide low, Wide high) {
    this(low, high, false);
  }

  /** Returns the interval that holds two numbers, in either order. */
  public static Bounds between(Wide a, Wide b) {
    return new Bounds(a, a).including(b);
  }

  public static Bounds of(double low, double high) {
    return new Bounds(Wide.of(low), Wide.of(high));
  }

  /** Returns the bounds of a formula on this. */
  public Bounds image(Node formula) {
    BoundsArithmetic arithmetic = new BoundsArithmetic();
    Bounds image = formula.in(arithmetic, this);
    return arithmetic.hasRestricted() ? new Bounds(image.low, image.high, true) : image;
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

  /** Returns the sign that every number in this has, or else NaN. */
  public double sign() {
    double sign = Math.signum(low.lead());
    return sign == Math.signum(high.lead()) ? sign : Double.NaN;
  }

  /** Returns the middle, with an error that reaches both ends. */
  public Wide enclosure() {
    Wide half = Wide.of(0.5);
    return low.plus(high).times(half).plus(high.minus(low).times(half).times(Wide.of(0, 1)));
  }

  public Bounds including(Wide value) {
    Bounds other = new Bounds(value, value);
    return other.isUndefined() || isUndefined()
        ? of(Double.NaN, Double.NaN)
        : new Bounds(larger(low.negate(), other.low.negate()).negate(), larger(high, other.high));
  }

  /** Numbers of different scales can only be compared to within a rounding, which is counted. */
  static Wide larger(Wide a, Wide b) {
    return a.scale().hi() == 0 && b.scale().hi() == 0
        ? a.isBelow(b) || Double.isNaN(b.lead()) ? b : a
        : WideArithmetic.INSTANCE.max(a, b);
  }

  /** Returns the part that is not below a number. */
  public Bounds from(double least) {
    Wide edge = Wide.of(least);
    return low.isBelow(edge) && !high.isBelow(edge) ? new Bounds(edge, high) : this;
  }
}
