package io.github.nearquad.earth.internal.forward;

/** What magnetic ground adds to {@link ReflectionLoops} and {@link SensitivityLoops}. */
final class MagneticLoops {
  private MagneticLoops() {}

  /** Ψ − R∞ = −2iμκ / ((μ + 1)(λ + u)(μλ + u)) at the surface, where nothing cancels. */
  static void contrastLessLimit(
      double[] lambda, double mu, double kappa, ComplexArray u, ComplexArray out, int n) {
    double[] ur = u.re;
    double[] ui = u.im;
    double[] or = out.re;
    double[] oi = out.im;
    double lead = -2 * mu * kappa / (mu + 1);
    for (int i = 0; i < n; i++) {
      double a = lambda[i] + ur[i];
      double c = mu * lambda[i] + ur[i];
      double p = a * c - ui[i] * ui[i];
      double q = ui[i] * (a + c);
      double scale = lead / (p * p + q * q);
      or[i] = q * scale;
      oi[i] = p * scale;
    }
  }

  /** to = from + constant. */
  static void shift(double[] from, double constant, double[] to, int n) {
    for (int i = 0; i < n; i++) {
      to[i] = from[i] + constant;
    }
  }

  /** s = 1 / (m u + v)². */
  static void inverseSquare(double m, ComplexArray u, ComplexArray v, ComplexArray s, int n) {
    double[] ur = u.re;
    double[] ui = u.im;
    double[] vr = v.re;
    double[] vi = v.im;
    double[] sr = s.re;
    double[] si = s.im;
    for (int i = 0; i < n; i++) {
      double a = m * ur[i] + vr[i];
      double b = m * ui[i] + vi[i];
      double norm = a * a + b * b;
      double scale = 1 / (norm * norm);
      sr[i] = (a * a - b * b) * scale;
      si[i] = -2 * a * b * scale;
    }
  }

  /** Turns s into s (a λ² + i b), which for m² u² − v² makes Ψ. */
  static void timesQuadratic(double[] lambda, double a, double b, ComplexArray s, int n) {
    double[] sr = s.re;
    double[] si = s.im;
    for (int i = 0; i < n; i++) {
      double c = a * lambda[i] * lambda[i];
      double p = sr[i];
      double q = si[i];
      sr[i] = p * c - q * b;
      si[i] = p * b + q * c;
    }
  }

  /** ∂R₀/∂μ = ((λ² + u²) integral − 2 u² length r field) / 2μ² for one layer. */
  static void byPermeability(
      double[] lambda,
      Reflection.Layer layer,
      double mu,
      double length,
      ComplexArray field,
      ComplexArray integral,
      ComplexArray out) {
    double lead = 1 / (2 * mu * mu);
    for (int i = 0; i < layer.reached; i++) {
      double square = lambda[i] * lambda[i];
      double tr = 2 * length * (layer.r.re[i] * field.re[i] - layer.r.im[i] * field.im[i]);
      double ti = 2 * length * (layer.r.re[i] * field.im[i] + layer.r.im[i] * field.re[i]);
      double a = integral.re[i] - tr;
      double b = integral.im[i] - ti;
      out.re[i] = lead * (square * (a + integral.re[i]) - layer.kappa * b);
      out.im[i] = lead * (square * (b + integral.im[i]) + layer.kappa * a);
    }
  }

  /**
   * ∂R₀/∂z over the field, for an interface between permeabilities a above and b below:
   *
   * <pre>(1 + g)² (i jump + λ² (a − b) / 2ab) + (1 − g)² u² (a − b) / 2a².</pre>
   */
  static void byDepth(
      double[] lambda,
      double kappa,
      double a,
      double b,
      double jump,
      Reflection.Layer below,
      ComplexArray out) {
    double along = (a - b) / (2 * a * b);
    double across = (a - b) / (2 * a * a);
    for (int i = 0; i < below.reached; i++) {
      double square = lambda[i] * lambda[i];
      double x = below.g.re[i];
      double y = below.g.im[i];
      double pr = (1 + x) * (1 + x) - y * y;
      double pi = 2 * (1 + x) * y;
      double qr = (1 - x) * (1 - x) - y * y;
      double qi = -2 * (1 - x) * y;
      out.re[i] = pr * along * square - pi * jump + across * (qr * square - qi * kappa);
      out.im[i] = pi * along * square + pr * jump + across * (qi * square + qr * kappa);
    }
  }
}
