package io.github.nearquad.earth.internal.forward;

/** The factor e^(−2Δλ) by which coils see less of R₀ when they are Δ above their rule's height. */
final class Lift {
  private double metres;
  private double[] factors = {};
  private ComplexArray weakened = new ComplexArray(0);

  void set(double metres) {
    this.metres = metres;
  }

  double metres() {
    return metres;
  }

  /** Returns values as the coils see them, and keeps the factors for these wavenumbers. */
  ComplexArray seen(double[] lambda, ComplexArray values) {
    if (metres == 0) {
      return values;
    }
    if (factors.length < lambda.length) {
      factors = new double[lambda.length];
      weakened = new ComplexArray(lambda.length);
    }
    for (int i = 0; i < lambda.length; i++) {
      factors[i] = Math.exp(-2 * metres * lambda[i]);
    }
    multiply(values, weakened, lambda.length);
    return weakened;
  }

  /** Multiplies values by the factors that were kept. */
  void weaken(ComplexArray values, int n) {
    if (metres != 0) {
      multiply(values, values, n);
    }
  }

  /** Subtracts a constant as the coils see it. */
  void subtract(double constant, double[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] -= metres == 0 ? constant : constant * factors[i];
    }
  }

  private void multiply(ComplexArray from, ComplexArray to, int n) {
    for (int i = 0; i < n; i++) {
      to.re[i] = factors[i] * from.re[i];
      to.im[i] = factors[i] * from.im[i];
    }
  }
}
