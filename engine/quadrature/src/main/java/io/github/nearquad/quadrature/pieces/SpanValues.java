package io.github.nearquad.quadrature.pieces;

/**
 * An integrand at some points of a span, in units of e^logUnit.
 *
 * @param parts the real parts, and for a complex integrand the imaginary
 * @param distances where they were taken, which rounding may have moved from where they were asked
 * @param logUnit a whole number
 * @param noise the largest rounding error of the formulas
 * @param isBounded whether that is a bound, and does not rest on two runs that agree
 * @param code the largest modulus that the code gave, or 1
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record SpanValues(
    double[][] parts,
    double[] distances,
    double logUnit,
    double noise,
    boolean isBounded,
    double code) {
  public double abs(int j) {
    return parts.length == 1 ? Math.abs(parts[0][j]) : Math.hypot(parts[0][j], parts[1][j]);
  }

  /** Returns p such that the modulus goes as distanceᵖ between two points. */
  double power(int i, int j) {
    return PowerFit.between(k -> distances[k], this::abs, i, j);
  }
}
