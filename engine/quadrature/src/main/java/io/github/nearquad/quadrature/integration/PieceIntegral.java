package io.github.nearquad.quadrature.integration;

import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Piece;

/**
 * What a piece adds to an integral.
 *
 * @param piece the piece
 * @param value its integral, in units of e^logUnit
 * @param logUnit a whole number
 * @param logError the logarithm of the error that refining reduces
 * @param rounding the error that it does not
 * @param magnitude ∫ |integrand|
 */
record PieceIntegral(
    Piece piece,
    ComplexNumber value,
    double logUnit,
    double logError,
    double rounding,
    double magnitude) {
  static PieceIntegral unknown(Piece piece, double logError) {
    return new PieceIntegral(piece, ComplexNumber.ZERO, 0, logError, 0, 0);
  }

  double logMagnitude() {
    return logUnit + Math.log(magnitude);
  }
}
