package io.github.nearquad.formula.asymptotic;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.DoubleUnaryOperator;

/**
 * An interval in double, rounded outwards. An infinite end stands for values without bound, and NaN
 * for no knowledge.
 */
public record Range(double low, double high) {
  static final Range ZERO = of(0);
  public static final Range ONE = of(1);
  public static final Range UNIT = new Range(0, 1);
  public static final Range SIGNS = new Range(-1, 1);
  static final Range UNKNOWN = of(Double.NaN);

  public static Range of(double exact) {
    return new Range(exact, exact);
  }

  /** Returns what holds a value that is right to 1 ulp. */
  public static Range about(double value) {
    return new Range(Math.nextDown(Math.nextDown(value)), Math.nextUp(Math.nextUp(value)));
  }

  public static Range about(double value, double error) {
    return of(value).plus(new Range(-error, error));
  }

  public static Range of(Wide value) {
    return about(
        value.pair().hi(), (Math.abs(value.pair().lo()) + value.pairError()) * Rounding.UP);
  }

  public static Range of(Bounds bounds) {
    return of(bounds.low()).hull(of(bounds.high()));
  }

  public Bounds bounds() {
    return Bounds.of(low, high);
  }

  public boolean isZero() {
    return low == 0 && high == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(high - low);
  }

  boolean hasSign() {
    return low > 0 || high < 0;
  }

  double largest() {
    return Math.max(-low, high);
  }

  double middle() {
    return low / 2 + high / 2;
  }

  public Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  public Range negate() {
    return new Range(-high, -low);
  }

  Range abs() {
    return low >= 0 ? this : high <= 0 ? negate() : new Range(0, largest());
  }

  public Range plus(double exact) {
    return plus(of(exact));
  }

  public Range plus(Range other) {
    double from = low + other.low;
    double to = high + other.high;
    return new Range(
        isExactSum(low, other.low) ? from : Math.nextDown(from),
        isExactSum(high, other.high) ? to : Math.nextUp(to));
  }

  private static boolean isExactSum(double a, double b) {
    return Rounding.ofSum(a, b) == 0;
  }

  public Range minus(Range other) {
    return plus(other.negate());
  }

  public Range times(double exact) {
    return times(of(exact));
  }

  public Range times(Range other) {
    if (low >= 0 && other.low >= 0) {
      return new Range(-above(-low, other.low), above(high, other.high));
    }
    return new Range(
        -Math.max(
            Math.max(above(-low, other.low), above(-low, other.high)),
            Math.max(above(-high, other.low), above(-high, other.high))),
        Math.max(
            Math.max(above(low, other.low), above(low, other.high)),
            Math.max(above(high, other.low), above(high, other.high))));
  }

  /** Returns a bound on a product from above. Zero times a value without bound is zero. */
  private static double above(double a, double b) {
    double product = a * b;
    if (a == 0 || b == 0) {
      return Double.isNaN(a + b) ? product : 0;
    }
    if (Double.isFinite(product) && Rounding.ofProduct(a, b) == 0) {
      return product;
    }
    return product == 0 && (a > 0) != (b > 0) ? 0 : Math.nextUp(product);
  }

  Range inverse() {
    if (!hasSign()) {
      return low == 0 && high > 0
          ? new Range(of(high).inverse().low, Double.POSITIVE_INFINITY)
          : UNKNOWN;
    }
    if (high < 0) {
      return negate().inverse().negate();
    }
    return new Range(
        Rounding.isPowerOfTwo(high) ? 1 / high : Math.nextDown(1 / high),
        Rounding.isPowerOfTwo(low) && low > TINY ? 1 / low : Math.nextUp(1 / low));
  }

  public Range over(Range other) {
    return times(other.inverse());
  }

  public Range square() {
    return abs().times(abs());
  }

  public Range exp() {
    return new Range(
        low == 0 ? 1 : Math.max(0, about(Math.exp(low)).low),
        high == 0 ? 1 : about(Math.exp(high)).high);
  }

  public Range log() {
    return new Range(
        low == 1 ? 0 : about(Math.log(low)).low, high == 1 ? 0 : about(Math.log(high)).high);
  }

  /** Returns the power of a range that is not negative. */
  public Range pow(Range exponent) {
    return log().times(exponent).exp();
  }

  /**
   * Returns the image under a function that the JDK has to 1 ulp, whose slope is at most 1, and
   * which is exact at 0.
   */
  Range under(DoubleUnaryOperator function) {
    if (isZero()) {
      return of(function.applyAsDouble(0));
    }
    double centre = middle();
    return about(function.applyAsDouble(centre)).plus(minus(of(centre)).abs().times(SIGNS));
  }

  /** Returns the part of this from −1 to 1. */
  Range clamped() {
    return new Range(Math.max(-1, low), Math.min(1, high));
  }
}
