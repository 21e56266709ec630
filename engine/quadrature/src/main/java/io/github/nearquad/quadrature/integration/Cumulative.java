package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.collect.Lists;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the pieces as an antiderivative: the sum of those before a point, and a part of its own.
 */
public final class Cumulative {
  /**
   * The whole has this share of the tolerance, so that parts down to this share of it meet theirs.
   */
  static final double SHARE = 1e-3;

  private final Part[] parts;

  /** Where each part starts, in the direction of the sum. */
  private final double[] starts;

  private final int direction;
  private final int evaluations;

  /** Takes the integral up to a point. */
  public interface Sink {
    void accept(double real, double imaginary, double error);
  }

  /**
   * A piece with the sums up to its start.
   *
   * @param series for each component, its antiderivative from the span's near end, in Chebyshev
   *     polynomials; none if it has no polynomial
   * @param error that of the integral up to any point in it
   * @param peak about the largest |integrand × dx/ds|
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Part(
      Span span, double real, double imaginary, double[][] series, double error, double peak) {}

  Cumulative(List<Piece> ascending, boolean fromAbove, int evaluations) {
    this.evaluations = evaluations;
    direction = fromAbove ? -1 : 1;
    List<Piece> pieces = fromAbove ? Lists.reverse(ascending) : ascending;
    parts = new Part[pieces.size()];
    starts = new double[parts.length];
    double real = 0;
    double imaginary = 0;
    double error = 0;
    for (int i = 0; i < parts.length; i++) {
      Piece piece = pieces.get(i);
      Span span = piece.span();
      double unit = Math.exp(piece.logUnit());
      error +=
          Math.exp(piece.logUnit() + Math.log(piece.error() + piece.rounding()))
              + EPSILON * Math.hypot(real, imaginary);
      double realAfter = real + Elementary.timesExp(piece.value().get(0), piece.logUnit());
      double imaginaryAfter =
          imaginary + Elementary.timesExp(piece.value().get(1), piece.logUnit());
      boolean startsNear = span.direction() == direction;
      if (piece.shape() instanceof Polynomial polynomial
          && polynomial.panel() instanceof ChebyshevPanel
          && !span.isEndless()) {
        double[][] series = new double[polynomial.values().length][];
        Arrays.setAll(series, k -> integrated(polynomial, k, startsNear ? unit : -unit));
        double peak = unit * polynomial.largest();
        parts[i] =
            new Part(
                span,
                startsNear ? real : realAfter,
                startsNear ? imaginary : imaginaryAfter,
                series,
                error + 8 * EPSILON * peak,
                peak);
      } else {
        parts[i] =
            new Part(span, real, imaginary, new double[0][], error + Math.exp(piece.logSize()), 0);
      }
      starts[i] =
          Math.max(
              i == 0 ? Double.NEGATIVE_INFINITY : starts[i - 1],
              fromAbove ? -span.upper() : span.lower());
      real = realAfter;
      imaginary = imaginaryAfter;
    }
  }

  /**
   * With t = 1 − 2s, ∫ T_k dt = T_{k+1} / (2k + 2) − T_{k−1} / (2k − 2). Terms below rounding go.
   */
  private static double[] integrated(Polynomial polynomial, int component, double factor) {
    double[] c =
        Arrays.copyOf(
            polynomial.panel().coefficients(polynomial.values()[component]),
            polynomial.panel().degree() + 3);
    double[] series = new double[c.length - 1];
    int length = 1;
    for (int k = 1; k < series.length; k++) {
      double term = ((k == 1 ? 2 : 1) * c[k - 1] - c[k + 1]) / (-4.0 * k);
      series[k] = factor * term;
      series[0] -= series[k];
      length = Math.abs(term) > EPSILON * polynomial.largest() / 8 ? k + 1 : length;
    }
    return Arrays.copyOf(series, length);
  }

  public int evaluations() {
    return evaluations;
  }

  /** Hands over the integral from the first end to a point of the range, along ascending x. */
  public void at(double x, Sink sink) {
    int found = Arrays.binarySearch(starts, direction * x);
    Part part = parts[Math.max(0, found >= 0 ? found - 1 : -found - 2)];
    if (part.series.length == 0) {
      sink.accept(part.real, part.imaginary, part.error);
      return;
    }
    Span span = part.span;
    double distance = span.direction() * (x - span.anchor().value() - span.anchor().rest());
    double share = (1 + span.t(distance)) / 2;
    // The point may stand for a decimal, and its distance is rounded.
    double ofPoint = EPSILON * (Math.abs(x) + distance) * part.peak / span.slope(distance);
    sink.accept(
        part.real + ChebyshevPanel.sum(part.series[0], share),
        part.series.length == 1 ? 0 : part.imaginary + ChebyshevPanel.sum(part.series[1], share),
        part.error + ofPoint);
  }
}
