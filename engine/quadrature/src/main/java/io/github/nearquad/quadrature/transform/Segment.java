package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A piece as the transform needs it, in plain double.
 *
 * @param span its span
 * @param lower where it starts
 * @param upper where it ends
 * @param series the Legendre series of function × dx/dt, by component; none unless it is a
 *     polynomial
 * @param sliver the piece, if it is a sliver with a value
 * @param mass about ∫ |function|
 * @param errorInZones the polynomial's error for each unit of Σ |weight|, where a zone holds it
 * @param errorAnywhere the error that counts wherever the segment lies, for each unit of the wave
 * @param logMiddle the middle of its logarithmic span, in ln of the distance
 * @param logWidth ln(upper / lower)
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Segment(
    Span span,
    double lower,
    double upper,
    double[][] series,
    @Nullable Piece sliver,
    double mass,
    double errorInZones,
    double errorAnywhere,
    double logMiddle,
    double logWidth) {

  /** The points of every polynomial, whose series has as many terms as a wave's cell has nodes. */
  static final LobattoPanel PANEL = LobattoPanel.legendre(LegendrePanel.SHORT.size());

  /**
   * A polynomial this wide in ln x is as smooth as a window needs. Fitted: with less, a far bump
   * leaks through a window, and {@code TransformsTest.aBumpPastTheWindowIsHeld} fails.
   */
  private static final double WIDE = 0.7;

  /**
   * A narrower one is smooth enough once it is this long in z: four times its degree, so that it
   * turns far slower than the wave.
   */
  private static final double LONG = 100;

  /** A polynomial with more roughness than this may be wrong at the wave's own frequency. */
  private static final double UNSETTLED = 1e-11;

  /** The mean rounding of a polynomial's values, as a share of the largest. */
  private static final double MEAN_NOISE = 0.25;

  private static final double[][] NO_SERIES = {};

  static Segment of(Piece piece) {
    double error = Elementary.timesExp(piece.error(), piece.logUnit());
    if (!(piece.shape() instanceof Polynomial polynomial)) {
      return piece.shape() instanceof Shape.End
          ? of(piece.span(), NO_SERIES, piece, 0, 0, 0)
          : bounded(piece.span(), error);
    }
    return piece.error() > UNSETTLED * polynomial.largest()
        ? of(polynomial, 0, error)
        : of(polynomial, error, 0);
  }

  /**
   * Returns a polynomial with an error that counts only in a zone, and one that counts anywhere.
   */
  static Segment of(Polynomial polynomial, double inZones, double anywhere) {
    if (polynomial.largest() == 0) {
      return bounded(polynomial.span(), inZones + anywhere);
    }
    double[][] series = new double[polynomial.values().length][];
    double mass = 0;
    for (int k = 0; k < series.length; k++) {
      double[] values = polynomial.values()[k].clone();
      for (int j = 0; j < values.length; j++) {
        // The variable t has twice the range of the polynomial's own.
        values[j] = Elementary.timesExp(values[j], polynomial.logUnit()) / 2;
        mass += 2 * PANEL.weight(j) * Math.abs(values[j]);
      }
      series[k] = Arrays.copyOf(PANEL.coefficients(values), PANEL.degree());
    }
    double noise = Elementary.timesExp(polynomial.noise().norm(), polynomial.logUnit());
    return of(
        polynomial.span(),
        series,
        null,
        mass,
        anywhere > 0 ? 0 : (inZones + MEAN_NOISE * noise) / 2,
        anywhere);
  }

  /** Returns a span that counts as 0, with a bound on ∫ |function|. */
  static Segment bounded(Span span, double bound) {
    return of(span, NO_SERIES, null, 0, 0, bound);
  }

  /** Returns a span whose polynomial is not known yet, as in a plan. */
  static Segment blank(Span span) {
    return of(span, new double[1][], null, 1, 0, 0);
  }

  private static Segment of(
      Span span,
      double[][] series,
      @Nullable Piece sliver,
      double mass,
      double inZones,
      double anywhere) {
    double logMiddle = (Math.log(span.near()) + Math.log(span.far())) / 2;
    double logWidth = Math.log(span.upper() / span.lower());
    return new Segment(
        span,
        span.lower(),
        span.upper(),
        series,
        sliver,
        mass,
        inZones,
        anywhere,
        logMiddle,
        logWidth);
  }

  boolean isPolynomial() {
    return series.length > 0;
  }

  boolean isFromOrigin() {
    return span.anchor().value() == 0;
  }

  /** Returns whether this is a feature, and not a stretch of a function's smooth course. */
  boolean isNarrow() {
    return logWidth < WIDE || !isFromOrigin();
  }

  /** Returns whether a window at a radius must not fall across this. */
  boolean isRoughAt(double r) {
    return isNarrow() && r * 2 * span.slope(span.near()) < LONG;
  }

  /** Returns the wave's phase across a sliver. Before its onset, the wave changes as its power. */
  double turn(WaveTable waves, double r) {
    return span.far()
        * (isFromOrigin() ? r : Math.max(r, Math.abs(waves.power()) / span.anchor().value()));
  }

  /** Returns about ∫ |function|, for a sliver too. */
  double size() {
    return sliver == null ? mass : Math.exp(sliver.logSize());
  }

  /** Returns the error that counts outside the zones too, with the rounding of a feature. */
  double errorWithRounding() {
    return errorAnywhere > 0 || !isNarrow() ? errorAnywhere : EPSILON * mass;
  }

  /** Returns the logarithm of a bound on the wave over this, as a mean where that is singular. */
  double logEnvelope(WaveTable waves, double logR) {
    if (waves.power() >= 0) {
      return waves.logEnvelope(logR + Math.log(upper));
    }
    return lower > 0
        ? waves.logEnvelope(logR + Math.log(lower))
        : waves.logEnvelope(logR + Math.log(upper)) - Math.log1p(waves.power());
  }
}
