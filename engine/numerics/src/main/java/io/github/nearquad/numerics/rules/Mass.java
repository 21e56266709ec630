package io.github.nearquad.numerics.rules;

import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import io.github.nearquad.real.Real;

/**
 * The integral of a weight.
 *
 * @param value it, which may have overflowed or underflowed
 * @param log its logarithm
 */
public record Mass(double value, double log) {
  public static Mass of(double value) {
    return new Mass(value, Math.log(value));
  }

  public static Mass of(Real value) {
    return new Mass(value.doubleValue(), value.logAbs());
  }

  public boolean isInRange() {
    return Math.abs(log) < LOG_ROOMY;
  }
}
