package io.github.nearquad;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;

/** What the three bases share. */
final class Classical {
  private Classical() {}

  /** Builds a base's recurrence from α_k and, for k ≥ 1, β_k. */
  static Recurrence recurrence(
      Base base, int n, Precision precision, IntFunction<Real> alphaOf, IntFunction<Real> betaOf) {
    // A mass overflows long before the other coefficients do.
    boolean unbounded = precision.equals(Precision.DOUBLE_DOUBLE);
    Real mass = base.mass(unbounded ? Recurrence.MASS : precision);
    Real[] alpha = new Real[n];
    Real[] beta = new Real[n];
    Arrays.setAll(alpha, alphaOf);
    Arrays.setAll(beta, k -> k == 0 ? mass : betaOf.apply(k));
    return Recurrence.of(alpha, beta).on(base.lower(), base.upper());
  }

  /** One step of the recurrence that Pearson's equation gives for the moments. */
  interface MomentStep {
    Real next(int k, Real current, Real previous);
  }

  static Real[] moments(Base base, int count, Precision precision, MomentStep step) {
    Real[] moments = precision.zeros(count);
    moments[0] = base.mass(precision);
    for (int k = 0; k + 1 < count; k++) {
      moments[k + 1] = step.next(k, moments[k], k == 0 ? precision.of(0) : moments[k - 1]);
    }
    return moments;
  }

  static void requireAbove(String name, BigDecimal value, BigDecimal bound) {
    if (value.compareTo(bound) <= 0) {
      throw new InvalidInputException(name + " must be above " + bound + ", not " + value);
    }
  }

  static void requireIntegrable(String name, BigDecimal power) {
    requireAbove(name, power, BigDecimal.ONE.negate());
  }
}
