package io.github.nearquad.earth.internal.forward;

/**
 * The arithmetic of {@link Reflection}, over the first n wavenumbers.
 *
 * <p>HotSpot vectorises a loop only if it is short, about 27 operations on four arrays, and has
 * nothing but arithmetic and square roots. That is why formulas are cut into several loops; two
 * more operations can make one of them seven times slower.
 */
final class ReflectionLoops {
  /** The exponential is a polynomial of an argument 2^7 times smaller, squared seven times. */
  private static final double SHRINK = 1.0 / 128;

  private ReflectionLoops() {}

  /** u = √(λ² + iκ). */
  static void root(double[] lambda, double kappa, ComplexArray u, int n) {
    double[] ur = u.re;
    double[] ui = u.im;
    double half = kappa / 2;
    for (int i = 0; i < n; i++) {
      double a = 0.5 * lambda[i] * lambda[i];
      double real = Math.sqrt(Math.sqrt(a * a + half * half) + a);
      ur[i] = real;
      ui[i] = half / real;
    }
  }

  /** Ψ = iδ / (u + v)², where δ is the difference of the two κ. Unlike u − v, it cannot cancel. */
  static void contrast(
      double[] ur, double[] ui, ComplexArray v, double delta, ComplexArray psi, int n) {
    double[] vr = v.re;
    double[] vi = v.im;
    double[] pr = psi.re;
    double[] pi = psi.im;
    for (int i = 0; i < n; i++) {
      double a = ur[i] + vr[i];
      double b = ui[i] + vi[i];
      double norm = a * a + b * b;
      double scale = delta / (norm * norm);
      pr[i] = (a + a) * b * scale;
      pi[i] = (a * a - b * b) * scale;
    }
  }

  /** Turns Ψ into (r + Ψ) / (1 + r Ψ). */
  static void combine(ComplexArray r, ComplexArray psi, int n) {
    double[] rr = r.re;
    double[] ri = r.im;
    double[] pr = psi.re;
    double[] pi = psi.im;
    for (int i = 0; i < n; i++) {
      double a = rr[i] + pr[i];
      double b = ri[i] + pi[i];
      double c = 1 + rr[i] * pr[i] - ri[i] * pi[i];
      double d = rr[i] * pi[i] + ri[i] * pr[i];
      double scale = 1 / (c * c + d * d);
      pr[i] = (a * c + b * d) * scale;
      pi[i] = (b * c - a * d) * scale;
    }
  }

  /**
   * e = exp(−length × u) and r = g e, where length × Re u is below 40. As |Im u| ≤ Re u, e is tiny
   * wherever the polynomial is poor, so it is right to 4e-13 with no range reduction.
   */
  static void attenuate(
      ComplexArray u, double length, ComplexArray g, ComplexArray e, ComplexArray r, int n) {
    taylor(u.re, u.im, -length * SHRINK, e.re, e.im, n);
    squareSixTimes(e.re, e.im, n);
    squareAndMultiply(e, g, r, n);
  }

  /** Divides the real polynomial by z² − sz + t, which takes half the work of Horner's rule. */
  private static void taylor(double[] ur, double[] ui, double c1, double[] er, double[] ei, int n) {
    double c2 = c1 * c1 * (1.0 / 2);
    double c3 = c2 * c1 * (1.0 / 3);
    double c4 = c3 * c1 * (1.0 / 4);
    double c5 = c4 * c1 * (1.0 / 5);
    double c6 = c5 * c1 * (1.0 / 6);
    for (int i = 0; i < n; i++) {
      double x = ur[i];
      double y = ui[i];
      double s = x + x;
      double t = x * x + y * y;
      double b5 = c5 + s * c6;
      double b4 = c4 + s * b5 - t * c6;
      double b3 = c3 + s * b4 - t * b5;
      double b2 = c2 + s * b3 - t * b4;
      double b1 = c1 + s * b2 - t * b3;
      er[i] = 1 + (x * b1 - t * b2);
      ei[i] = y * b1;
    }
  }

  private static void squareSixTimes(double[] er, double[] ei, int n) {
    for (int i = 0; i < n; i++) {
      double a = er[i];
      double b = ei[i];
      double c = a * a - b * b;
      double d = (a + a) * b;
      a = c * c - d * d;
      b = (c + c) * d;
      c = a * a - b * b;
      d = (a + a) * b;
      a = c * c - d * d;
      b = (c + c) * d;
      c = a * a - b * b;
      d = (a + a) * b;
      er[i] = c * c - d * d;
      ei[i] = (c + c) * d;
    }
  }

  private static void squareAndMultiply(ComplexArray e, ComplexArray g, ComplexArray r, int n) {
    double[] er = e.re;
    double[] ei = e.im;
    double[] gr = g.re;
    double[] gi = g.im;
    double[] rr = r.re;
    double[] ri = r.im;
    for (int i = 0; i < n; i++) {
      double a = er[i] * er[i] - ei[i] * ei[i];
      double b = (er[i] + er[i]) * ei[i];
      double real = a * gr[i] - b * gi[i];
      double imaginary = a * gi[i] + b * gr[i];
      er[i] = a;
      ei[i] = b;
      rr[i] = real;
      ri[i] = imaginary;
    }
  }
}
