package io.github.nearquad.formula.enclosure;

import org.apache.commons.numbers.core.DD;

/**
 * An analytic function of t on the complex unit disc: centre + slope t + curve t², within a radius.
 *
 * @param centre the value at 0, with digits to spare for cancellation
 * @param slope the coefficient of t
 * @param curve the coefficient of t²
 * @param radius a bound on the rest; infinite or NaN if the function may be singular
 */
record Taylor(DD centre, double slope, double curve, double radius) {
  static final Taylor ZERO = of(0);
  static final Taylor ONE = of(1);
  static final Taylor UNKNOWN = within(Double.POSITIVE_INFINITY);

  static Taylor of(double constant) {
    return new Taylor(DD.of(constant), 0, 0, 0);
  }

  static Taylor within(double radius) {
    return new Taylor(DD.ZERO, 0, 0, radius);
  }

  double middle() {
    return centre.hi();
  }

  /** Returns how far the function can be from its centre. */
  double spread() {
    return Math.abs(slope) + Math.abs(curve) + radius;
  }

  double largest() {
    return Math.abs(middle()) + spread();
  }

  Taylor plus(Taylor other) {
    return new Taylor(
        centre.add(other.centre), slope + other.slope, curve + other.curve, radius + other.radius);
  }

  Taylor times(double factor) {
    return new Taylor(
        centre.multiply(factor), slope * factor, curve * factor, radius * Math.abs(factor));
  }

  Taylor times(Taylor other) {
    double higher =
        Math.abs(slope * other.curve + curve * other.slope) + Math.abs(curve * other.curve);
    return new Taylor(
        centre.multiply(other.centre),
        middle() * other.slope + slope * other.middle(),
        middle() * other.curve + slope * other.slope + curve * other.middle(),
        higher + radius * other.largest() + other.radius * (largest() - radius));
  }

  /** Returns g of this, from g's first three Taylor coefficients and a bound on its others. */
  Taylor compose(DD value, double first, double second, double rest) {
    Taylor change = new Taylor(DD.ZERO, slope, curve, radius);
    return new Taylor(value, 0, 0, rest)
        .plus(change.times(first))
        .plus(change.times(change).times(second));
  }

  /** Returns Σ qᵏ from k = 3, which bounds the rest of a series with a pole at spread / q. */
  static double geometricRest(double q) {
    return q < 1 ? q * q * q / (1 - q) : Double.POSITIVE_INFINITY;
  }

  /** Returns a bound on Σ spreadᵏ / k! from k = 3. */
  double exponentialRest() {
    double spread = spread();
    return spread < 1
        ? 0.22 * spread * spread * spread
        : Math.exp(spread) - 1 - spread - spread * spread / 2;
  }

  Taylor exp() {
    if (!(spread() < 3)) {
      return within(Math.exp(middle() + spread()));
    }
    double value = Math.exp(middle());
    DD exact = Math.abs(middle()) < 0.25 ? DD.ofSum(1, Math.expm1(middle())) : DD.of(value);
    return compose(exact, value, value / 2, value * exponentialRest());
  }

  Taylor inverse() {
    double value = 1 / middle();
    double rest = geometricRest(spread() * Math.abs(value));
    return times(value).compose(centre.reciprocal().multiply(middle()), -1, 1, rest).times(value);
  }

  Taylor log() {
    double value =
        Math.abs(middle() - 1) < 0.5 ? Math.log1p(centre.subtract(1).hi()) : Math.log(middle());
    return times(1 / middle())
        .compose(DD.of(value), 1, -0.5, geometricRest(spread() / middle()) / 3);
  }
}
