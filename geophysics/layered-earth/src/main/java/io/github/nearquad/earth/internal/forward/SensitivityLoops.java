package io.github.nearquad.earth.internal.forward;

/** The arithmetic of {@link Sensitivity}, cut into loops as {@link ReflectionLoops} explains. */
final class SensitivityLoops {
  private SensitivityLoops() {}

  /** t = (1 + g)² / λ. */
  static void surfaceField(double[] lambda, ComplexArray g, ComplexArray t, int n) {
    double[] gr = g.re;
    double[] gi = g.im;
    double[] tr = t.re;
    double[] ti = t.im;
    for (int i = 0; i < n; i++) {
      double a = 1 + gr[i];
      double b = gi[i];
      double scale = 1 / lambda[i];
      tr[i] = (a * a - b * b) * scale;
      ti[i] = (a + a) * b * scale;
    }
  }

  /** Turns t into t e. */
  static void times(ComplexArray e, ComplexArray t, int n) {
    double[] er = e.re;
    double[] ei = e.im;
    double[] tr = t.re;
    double[] ti = t.im;
    for (int i = 0; i < n; i++) {
      double p = tr[i];
      double q = ti[i];
      double c = er[i];
      double d = ei[i];
      tr[i] = p * c - q * d;
      ti[i] = p * d + q * c;
    }
  }

  /** Turns t into t (1 + g)². */
  static void timesSquare(ComplexArray g, ComplexArray t, int n) {
    double[] gr = g.re;
    double[] gi = g.im;
    double[] tr = t.re;
    double[] ti = t.im;
    for (int i = 0; i < n; i++) {
      double a = 1 + gr[i];
      double b = gi[i];
      double c = a * a - b * b;
      double d = (a + a) * b;
      double p = tr[i];
      double q = ti[i];
      tr[i] = p * c - q * d;
      ti[i] = p * d + q * c;
    }
  }

  /** Turns t into t / (1 + r)². */
  static void overSquare(ComplexArray r, ComplexArray t, int n) {
    double[] rr = r.re;
    double[] ri = r.im;
    double[] tr = t.re;
    double[] ti = t.im;
    for (int i = 0; i < n; i++) {
      double a = 1 + rr[i];
      double b = ri[i];
      double c = a * a - b * b;
      double d = (a + a) * b;
      double scale = 1 / (c * c + d * d);
      double p = tr[i];
      double q = ti[i];
      tr[i] = (p * c + q * d) * scale;
      ti[i] = (q * c - p * d) * scale;
    }
  }

  /** s = 1 + g r. */
  static void onePlusProduct(ComplexArray g, ComplexArray r, ComplexArray s, int n) {
    double[] gr = g.re;
    double[] gi = g.im;
    double[] rr = r.re;
    double[] ri = r.im;
    double[] sr = s.re;
    double[] si = s.im;
    for (int i = 0; i < n; i++) {
      double a = 1 + (gr[i] * rr[i] - gi[i] * ri[i]);
      double b = gr[i] * ri[i] + gi[i] * rr[i];
      sr[i] = a;
      si[i] = b;
    }
  }

  /** Turns s into s (1 − e). */
  static void timesComplement(ComplexArray e, ComplexArray s, int n) {
    double[] er = e.re;
    double[] ei = e.im;
    double[] sr = s.re;
    double[] si = s.im;
    for (int i = 0; i < n; i++) {
      double c = 1 - er[i];
      double d = ei[i];
      double p = sr[i];
      double q = si[i];
      sr[i] = p * c + q * d;
      si[i] = q * c - p * d;
    }
  }

  /** Turns s into s / 2u + length × r. */
  static void overTwice(ComplexArray u, double length, ComplexArray r, ComplexArray s, int n) {
    double[] ur = u.re;
    double[] ui = u.im;
    double[] rr = r.re;
    double[] ri = r.im;
    double[] sr = s.re;
    double[] si = s.im;
    for (int i = 0; i < n; i++) {
      double scale = 0.5 / (ur[i] * ur[i] + ui[i] * ui[i]);
      double real = (sr[i] * ur[i] + si[i] * ui[i]) * scale + length * rr[i];
      double imaginary = (si[i] * ur[i] - sr[i] * ui[i]) * scale + length * ri[i];
      sr[i] = real;
      si[i] = imaginary;
    }
  }
}
