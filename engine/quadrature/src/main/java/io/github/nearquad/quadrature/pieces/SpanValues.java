package io.github.nearquad.quadrature.pieces;

/**
 * A curve at some points of a span, in units of e^logUnit.
 *
 * @param parts the real parts, and for a complex curve the imaginary
 * @param distances where they were taken, which rounding may have moved from where they were asked
 * @param logUnit a whole number
 * @param noise the largest rounding error
 * @param underflows whether code gave a value so small that it has lost digits
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SpanValues(
    double[][] parts, double[] distances, double logUnit, double noise, boolean underflows) {
  double abs(int j) {
    return parts.length == 1 ? Math.abs(parts[0][j]) : Math.hypot(parts[0][j], parts[1][j]);
  }

  /** Returns p such that the modulus goes as distanceᵖ between two points. */
  double power(int i, int j) {
    return PowerFit.between(k -> distances[k], this::abs, i, j);
  }
}
