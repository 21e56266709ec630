package io.github.nearquad.numerics.classical;

import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.function.IntFunction;

/** What the three classical weights share. */
final class ClosedForms {
  /** Up to this argument, rounding it moves Γ by less than 1e-14. */
  static final double QUICK_MASS = 25;

  private ClosedForms() {}

  /** Builds a recurrence from α_k and, for k ≥ 1, β_k. */
  static Coefficients coefficients(
      ClassicalWeight weight,
      int n,
      Precision precision,
      IntFunction<Real> alphaOf,
      IntFunction<Real> betaOf) {
    // A mass overflows long before the other coefficients do.
    boolean unbounded = precision.equals(Precision.DOUBLE_DOUBLE);
    Real mass = weight.mass(unbounded ? Coefficients.MASS : precision);
    Real[] alpha = new Real[n];
    Real[] beta = new Real[n];
    Arrays.setAll(alpha, alphaOf);
    Arrays.setAll(beta, k -> k == 0 ? mass : betaOf.apply(k));
    return Coefficients.of(alpha, beta);
  }

  /** One step of the recurrence that Pearson's equation gives for the moments. */
  interface MomentStep {
    Real next(int k, Real current, Real previous);
  }

  static Real[] moments(ClassicalWeight weight, int count, Precision precision, MomentStep step) {
    Real[] moments = precision.zeros(count);
    moments[0] = weight.mass(precision);
    for (int k = 0; k + 1 < count; k++) {
      moments[k + 1] = step.next(k, moments[k], k == 0 ? precision.of(0) : moments[k - 1]);
    }
    return moments;
  }
}
