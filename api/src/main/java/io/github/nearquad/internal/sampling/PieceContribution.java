package io.github.nearquad.internal.sampling;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.Polynomials;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a piece of a weight means to its polynomials.
 *
 * @param piece the piece
 * @param logMass the logarithm of ∫ weight × Σ p_k² over it
 * @param logError the same for the error
 */
record PieceContribution(Piece piece, double logMass, double logError) {
  /**
   * A weight whose last coefficients are this small is resolved: a hundredth of the promised 1e-12.
   */
  private static final double SMOOTH = 1e-14;

  /** The same for weight × p², whose tail the rule squares, since it has twice the degree. */
  private static final double RESOLVED = 3e-8;

  /** Σ p_k² is taken at the ends of this many parts of a piece that has no samples. */
  private static final int PROBES = 4;

  /** A tail within this many times the rounding of the values is that rounding. */
  private static final double NOISES = 100;

  /**
   * Where p_{n−1}² is below this share of the mean of the squares, its own roughness cannot matter.
   */
  private static final double FAINT = 1e-6;

  /** Judges a piece by some polynomials, or else by its mass alone. */
  static PieceContribution of(
      Piece piece, NodePlacement placement, @Nullable Polynomials polynomials, Examiner examiner) {
    if (piece.shape() instanceof Polynomial polynomial) {
      return ofPolynomial(piece, polynomial, placement, polynomials, examiner);
    }
    Span span = piece.span();
    if (span.length() == 0 || piece.logSize() == Double.NEGATIVE_INFINITY) {
      // A jump of a callback lies at a double, as an end of the range does.
      return new PieceContribution(piece, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double[] logs = polynomials == null ? new double[1] : logKernel(span, placement, polynomials);
    double top = Doubles.max(logs);
    if (span.isEndless() || !(piece.shape() instanceof Shape.End)) {
      return new PieceContribution(piece, Double.NEGATIVE_INFINITY, piece.logSize() + top);
    }
    // A sliver becomes one point at its centroid, which is right to the first order.
    double logMass = piece.logUnit() + Math.log(piece.magnitude()) + top;
    double logError = piece.logUnit() + Math.log(piece.error() + piece.rounding()) + top;
    return new PieceContribution(
        piece, logMass, Math.max(logError, logMass + 2 * Math.log(top - Doubles.min(logs))));
  }

  private static double[] logKernel(Span span, NodePlacement placement, Polynomials polynomials) {
    Span finite = span.isEndless() ? span.upTo(Math.max(TINY, 2 * span.near())) : span;
    double[] u = new double[PROBES + 1];
    Arrays.setAll(u, j -> placement.u(finite, finite.distance(2.0 * j / PROBES - 1)));
    Polynomials.Squares squares = polynomials.squares(u);
    double[] logs = new double[u.length];
    for (int j = 0; j < u.length; j++) {
      double log =
          squares.logUnit()[j] + Math.log(squares.sum()[j]) + Math.log(polynomials.lever(u[j]));
      logs[j] = Double.isFinite(log) ? log : 2 * LOG_RANGE * polynomials.size();
    }
    return logs;
  }

  private static PieceContribution ofPolynomial(
      Piece piece,
      Polynomial weight,
      NodePlacement placement,
      @Nullable Polynomials polynomials,
      Examiner examiner) {
    double largest = weight.largest();
    if (largest == 0) {
      return new PieceContribution(piece, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    boolean isRough = piece.basis() == Basis.NOISY || !weight.isSettled();
    double rough = isRough && piece.error() > SMOOTH * largest ? piece.error() / largest : 0;
    if (polynomials == null) {
      double logMass = piece.logUnit() + Math.log(Math.max(0, piece.value().get(0)));
      return new PieceContribution(
          piece, logMass, rough > 0 ? piece.logError() : Double.NEGATIVE_INFINITY);
    }
    LobattoPanel panel = weight.panel();
    double[] u = placement.nodes(weight);
    Polynomials.Squares squares = polynomials.squares(u);
    double logUnit = Doubles.max(squares.logUnit());
    double[] last = squares.last();
    double mass = 0;
    for (int j = 0; j < u.length; j++) {
      double size =
          Elementary.timesExp(
              Math.max(0, weight.values()[0][j]) / largest, squares.logUnit()[j] - logUnit);
      last[j] *= size;
      mass += panel.weight(j) * size * squares.sum()[j] * polynomials.lever(u[j]);
    }
    double tail = panel.tail(last) / (Doubles.max(last) + FAINT * mass / polynomials.size());
    double noise =
        Math.max(weight.noise().norm() / largest, piece.basis() == Basis.NOISY ? rough : 0);
    double unresolved = tail > RESOLVED + NOISES * noise ? tail * tail : 0;
    double logMass = piece.logUnit() + logUnit + Math.log(mass) + Math.log(largest);
    double logError = logMass + Math.log(Math.min(1, Math.max(rough, unresolved)));
    // A weight that is resolved itself may still need more points for the polynomials.
    boolean isSplit =
        !piece.isOpen() && unresolved > 0 && !examiner.sampler().integrand().isNarrow(piece.span());
    return new PieceContribution(
        isSplit ? piece.then(any -> examiner.split(piece, piece.span().middle())) : piece,
        logMass,
        logError);
  }
}
