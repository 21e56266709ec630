package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.math.Elementary;

/**
 * The variable u that a rule's polynomials are in: x = origin + scale × sinh u, or x itself.
 *
 * @param origin where u is 0
 * @param scale the length within which u is nearly linear in x; 0 for u = x
 */
public record Grading(double origin, double scale) {
  public static final Grading NONE = new Grading(0, 0);

  public boolean isNone() {
    return scale == 0;
  }

  public double x(double u) {
    return isNone() ? u : origin + scale * Math.sinh(u);
  }

  public double u(double x) {
    return isNone() ? x : Elementary.asinh((x - origin) / scale);
  }

  /** Returns dx/du. */
  double slope(double u) {
    return isNone() ? 1 : scale * Math.cosh(u);
  }

  /** Returns |x(u + step) − x(u)| without cancellation. */
  double length(double u, double step) {
    return Math.abs(isNone() ? step : 2 * slope(u + step / 2) * Math.sinh(step / 2));
  }
}
