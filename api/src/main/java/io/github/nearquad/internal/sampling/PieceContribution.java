package io.github.nearquad.internal.sampling;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.Polynomials;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a piece of a weight means to its polynomials.
 *
 * @param piece the piece
 * @param logMass the logarithm of ∫ weight × Σ p_k² over it
 * @param logError the same for the error
 * @param isOpen whether refining or splitting it can reduce that error
 */
record PieceContribution(Piece piece, double logMass, double logError, boolean isOpen) {

  /**
   * A weight whose last coefficients are this small is resolved: a hundredth of the promised 1e-12.
   */
  private static final double SMOOTH = 1e-14;

  /** The same for weight × p², whose tail the Gauss rule squares, having twice the degree. */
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
      Piece piece, NodePlacement placement, @Nullable Polynomials polynomials, Refiner refiner) {
    if (piece instanceof Piece.Fitted fitted) {
      return ofFitted(fitted, placement, polynomials, refiner);
    }
    double[] logs =
        polynomials == null ? new double[1] : logKernel(piece.span(), placement, polynomials);
    double top = Doubles.max(logs);
    double logError =
        piece.logError() == Double.NEGATIVE_INFINITY ? piece.logError() : piece.logError() + top;
    if (!(piece instanceof PowerLaw law)
        || law.edge().abs() == 0
        || logError == Double.POSITIVE_INFINITY) {
      return new PieceContribution(piece, Double.NEGATIVE_INFINITY, logError, piece.isOpen());
    }
    // A tail is left out, and the sliver at an anchor becomes one point.
    double logMass = law.logUnit() + Math.log(law.mass()) + top;
    return law.span().isEndless()
        ? new PieceContribution(piece, Double.NEGATIVE_INFINITY, logMass, piece.isOpen())
        : new PieceContribution(
            piece,
            logMass,
            Math.max(logError, logMass + 2 * Math.log(top - Doubles.min(logs))),
            piece.isOpen());
  }

  private static double[] logKernel(Span span, NodePlacement placement, Polynomials polynomials) {
    Span finite =
        span.isEndless() ? span.between(span.near(), Math.max(TINY, 2 * span.near())) : span;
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

  private static PieceContribution ofFitted(
      Piece.Fitted piece,
      NodePlacement placement,
      @Nullable Polynomials polynomials,
      Refiner refiner) {
    LegendrePanel rule = LegendrePanel.longer();
    double[] values = piece.parts()[0];
    double rough =
        piece.deviation() > piece.noise() && piece.roughness() > SMOOTH ? piece.roughness() : 0;
    if (polynomials == null || piece.largest() == 0) {
      double logMass = piece.logUnit() + Math.log(Math.max(0, rule.integral(values)));
      boolean unseen = piece.largest() == 0 && piece.deviation() > 0;
      return new PieceContribution(
          piece,
          logMass,
          rough > 0 || unseen ? piece.logError() : Double.NEGATIVE_INFINITY,
          piece.isOpen());
    }
    double[] u = placement.nodes(piece.span());
    Polynomials.Squares squares = polynomials.squares(u);
    double logUnit = Doubles.max(squares.logUnit());
    double[] last = squares.last();
    double mass = 0;
    for (int j = 0; j < u.length; j++) {
      double size =
          Elementary.timesExp(
              Math.max(0, values[j]) / piece.largest(), squares.logUnit()[j] - logUnit);
      last[j] *= size;
      mass += rule.weight(j) * size * squares.sum()[j] * polynomials.lever(u[j]);
    }
    double tail = rule.tail(last) / (Doubles.max(last) + FAINT * mass / polynomials.size());
    double unresolved =
        tail > RESOLVED + NOISES * piece.noise() / piece.largest() ? tail * tail : 0;
    double logMass = piece.logUnit() + logUnit + Math.log(mass) + Math.log(piece.largest());
    double logError = logMass + Math.log(Math.min(1, Math.max(rough, unresolved)));
    return new PieceContribution(piece, logMass, logError, refiner.canSplit(piece.span()));
  }
}
