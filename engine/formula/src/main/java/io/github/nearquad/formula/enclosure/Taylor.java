package io.github.nearquad.formula.enclosure;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.numerics.math.Rounding;

/**
 * An analytic function of t on the complex unit disc: centre + slope t + curve t², within a radius.
 * Every operation adds its own rounding to the radius.
 *
 * @param centre about the value at 0
 * @param slope the coefficient of t
 * @param curve the coefficient of t²
 * @param radius a bound on the rest; infinite or NaN if the function may be singular
 */
public record Taylor(double centre, double slope, double curve, double radius) {
  static final Taylor ZERO = of(0);
  public static final Taylor ONE = of(1);
  static final Taylor UNKNOWN = within(Double.POSITIVE_INFINITY);

  private static final double UP = Rounding.UP;

  /** Past this spread, three terms of the exponential's series say less than its modulus does. */
  public static final double WIDE = 3;

  public static Taylor of(double exact) {
    return new Taylor(exact, 0, 0, 0);
  }

  public static Taylor near(double value, double error) {
    return new Taylor(value, 0, 0, error);
  }

  static Taylor within(double radius) {
    return new Taylor(0, 0, 0, radius);
  }

  public Taylor widened(double more) {
    return new Taylor(centre, slope, curve, (radius + more) * UP);
  }

  boolean isZero() {
    return centre == 0 && isConstant() && radius == 0;
  }

  /** Returns whether only the radius may vary. */
  boolean isConstant() {
    return slope == 0 && curve == 0;
  }

  /** Returns how far the function can be from its centre. */
  public double spread() {
    return (Math.abs(slope) + Math.abs(curve) + radius) * UP;
  }

  public double largest() {
    return (Math.abs(centre) + spread()) * UP;
  }

  /** Returns a bound on the real part: the most of slope cos θ + curve cos 2θ. */
  public double highest() {
    double s = Math.abs(slope);
    double rise = s < -4 * curve ? s * s / (-8 * curve) - curve : s + curve;
    return centre + (rise + radius) * UP + EPSILON * (Math.abs(centre) + s);
  }

  /** Returns a bound on the modulus from below; 0 or less if there may be a zero. */
  double least() {
    double s = Math.abs(slope);
    double ends = Math.abs(centre + curve) - s;
    // By Schur and Cohn, the quadratic then has no zero in the disc, and so is least on its edge.
    if (!(Math.abs(curve) < Math.abs(centre) && ends > 0)) {
      return 0;
    }
    double product = 4 * centre * curve;
    double least =
        s * Math.abs(centre + curve) < product
            ? Math.abs(centre - curve) * Math.sqrt(Math.max(0, 1 - s * s / product - 4 * EPSILON))
            : ends;
    return least - radius * UP - 4 * EPSILON * Math.abs(centre) - 4 * EPSILON * s;
  }

  public Taylor plus(Taylor other) {
    double rounding =
        Rounding.ofSum(centre, other.centre)
            + Rounding.ofSum(slope, other.slope)
            + Rounding.ofSum(curve, other.curve);
    return new Taylor(
        centre + other.centre,
        slope + other.slope,
        curve + other.curve,
        (radius + other.radius + rounding) * UP);
  }

  public Taylor negate() {
    return new Taylor(-centre, -slope, -curve, radius);
  }

  public Taylor times(Taylor other) {
    double own = Math.abs(centre) + Math.abs(slope) + Math.abs(curve);
    double others = Math.abs(other.centre) + Math.abs(other.slope) + Math.abs(other.curve);
    double higher =
        Math.abs(slope * other.curve + curve * other.slope) + Math.abs(curve * other.curve);
    double size = own * others;
    // A coefficient is up to three products and two sums.
    double rounding =
        size < LEAST_MEASURABLE && !isZero() && !other.isZero()
            ? LEAST_MEASURABLE
            : scalesExactly() || other.scalesExactly() ? 0 : 2 * EPSILON * size;
    return new Taylor(
        centre * other.centre,
        centre * other.slope + slope * other.centre,
        centre * other.curve + slope * other.slope + curve * other.centre,
        (higher + rounding + radius * (others + other.radius) + other.radius * own) * UP);
  }

  private boolean scalesExactly() {
    return isConstant() && Rounding.isPowerOfTwo(centre);
  }

  /**
   * Returns g of this.
   *
   * @param value g at the centre, to 1 ulp
   * @param first g′ there, and then g″ / 2, to a few
   * @param rest a bound on the other terms of g's series, at this one's spread
   */
  public Taylor compose(double value, double first, double second, double rest) {
    double spread = spread();
    double beyond = Math.abs(curve) + radius;
    double rounding =
        EPSILON * (Math.abs(value) + 4 * spread * (Math.abs(first) + Math.abs(second) * spread));
    return new Taylor(
        value,
        first * slope,
        first * curve + second * slope * slope,
        (Math.abs(first) * radius
                + Math.abs(second) * beyond * (2 * Math.abs(slope) + beyond)
                + rest
                + rounding)
            * UP);
  }

  /** Returns Σ qᵏ from k = 3, which bounds the rest of a series with a pole at spread / q. */
  public static double geometricRest(double q) {
    return q * UP < 1 ? q * q * q / (1 - q * UP) : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns a bound on Σ spreadᵏ / k! from k = 3: the terms to k = 6, and a geometric series for
   * the others.
   */
  double exponentialRest() {
    double r = spread();
    return r < WIDE
        ? r * r * r / 6 * (1 + r / 4 * (1 + r / 5 * (1 + r / 6 / (1 - r / 7))))
        : Math.exp(r);
  }

  Taylor exp() {
    double value = Math.exp(centre);
    if (!(spread() < WIDE)) {
      return new Taylor(value, 0, 0, (Math.exp(highest()) + value) * UP + LEAST_MEASURABLE);
    }
    return compose(value, value, value / 2, value * exponentialRest() + LEAST_MEASURABLE);
  }

  /** With w = this / centre − 1, the rest of 1 / (1 + w) is w³ / (1 + w). */
  Taylor inverse() {
    double least = least();
    if (!(least > 0)) {
      return UNKNOWN;
    }
    double value = 1 / centre;
    if (scalesExactly() && radius == 0) {
      return of(value);
    }
    double q = spread() * Math.abs(value);
    return q < 1
        ? compose(value, -value * value, value * value * value, q * q * q / least)
        : within(UP / least);
  }

  /**
   * Past the reach of the series, each of the quadratic's factors and the rest turn by less than a
   * right angle.
   */
  Taylor log() {
    double least = least();
    if (!(least > 0 && centre > 0)) {
      return UNKNOWN;
    }
    double value = Math.log(centre);
    double rest = geometricRest(spread() / centre) / 3;
    if (rest < Math.PI) {
      return compose(value, 1 / centre, -0.5 / (centre * centre), rest);
    }
    return new Taylor(
        value,
        0,
        0,
        (Math.log(Math.max(largest() / centre, centre / least))
                + 1.5 * Math.PI
                + EPSILON * Math.abs(value))
            * UP);
  }
}
