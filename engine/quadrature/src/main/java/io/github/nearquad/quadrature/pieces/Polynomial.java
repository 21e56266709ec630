package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial that stands for integrand × |dx/ds| on a span, in units of e^logUnit. The variable
 * s runs from 0 to 1: evenly in the distance, in its logarithm on a wide span, and in its inverse
 * on an endless one.
 *
 * @param span the span
 * @param panel the points
 * @param values those of each component at the points
 * @param logUnit a whole number
 * @param largest about the largest norm of a value
 * @param tail for each component, the size of its last coefficients
 * @param noise for each component, how far rounding alone moves a value
 * @param branch the formulas that were sampled; null if new samples would be worse than the
 *     polynomial, as inside a callback's noise
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Polynomial(
    Span span,
    LobattoPanel panel,
    double[][] values,
    double logUnit,
    double largest,
    Components tail,
    Components noise,
    @Nullable Node branch)
    implements Shape {

  /**
   * The last eight coefficients of values with a noise of σ add up to at most 3σ at the degree 16,
   * as a rule. Twice that is still taken for noise.
   */
  private static final double TAIL_OF_NOISE = 6;

  /** The rounding of a weight, a value, the slope and the sum. */
  private static final double ROUNDING = 4 * EPSILON;

  /** Samples an integrand once, for a caller who has chosen the span. */
  public static Polynomial of(Sampler sampler, Span span, LobattoPanel panel) {
    return new PanelValues(
            sampler,
            new PanelPoints(sampler.integrand(), span, panel, false),
            sampler.integrand().formula(),
            null)
        .polynomial();
  }

  /** Returns the distance of point j. */
  public double distance(int j) {
    return span.distance(2 * panel.share(j) - 1);
  }

  /** Returns whether every value is a number. */
  public boolean isFinite() {
    return Double.isFinite(largest + tail.norm());
  }

  /** Returns whether the last coefficients are no more than rounding. */
  public boolean isSettled() {
    return tail.norm() <= TAIL_OF_NOISE * noise.norm();
  }

  /** Returns the estimate of ∫ |integrand − polynomial|. */
  public double error() {
    return isSettled() ? Math.min(tail.norm(), noise.norm()) : tail.norm();
  }

  /** Returns the same for one component, as if it were the only one. */
  public double errorOf(int k) {
    return tail.get(k) <= TAIL_OF_NOISE * noise.get(k)
        ? Math.min(tail.get(k), noise.get(k))
        : tail.get(k);
  }

  /** Returns the rounding of one component's integral, from a bound on its magnitude. */
  public double roundingOf(int k) {
    return noise.get(k) * (ROUNDING / EPSILON + 1);
  }

  /** Returns ∫ |polynomial| of one component. */
  public double magnitudeOf(int k) {
    double magnitude = 0;
    for (int j = 0; j < values[k].length; j++) {
      magnitude += panel.weight(j) * Math.abs(values[k][j]);
    }
    return magnitude;
  }

  /** Returns that error as a share of the largest value. */
  public double roughness() {
    return largest == 0 ? 0 : error() / largest;
  }

  /**
   * Returns ∫ |polynomial|: of both parts of a complex one, and of the largest of more components.
   */
  double magnitude() {
    if (values.length == 1) {
      return magnitudeOf(0);
    }
    double[] magnitudes = new double[values.length];
    Arrays.setAll(magnitudes, this::magnitudeOf);
    return values.length == 2 ? magnitudes[0] + magnitudes[1] : new Components(magnitudes).norm();
  }

  /** Returns this as a piece, with an error that a next step would reduce and one that stays. */
  Piece piece(double error, double fixed, Basis basis, Piece.@Nullable Step next) {
    double[] integrals = new double[values.length];
    for (int k = 0; k < integrals.length; k++) {
      integrals[k] = panel.integral(values[k]);
    }
    double magnitude = magnitude();
    return new Piece(
        span,
        this,
        new Components(integrals),
        magnitude,
        error,
        ROUNDING * magnitude + fixed,
        logUnit,
        basis,
        next);
  }

  /** Returns this with a mark that it must not be sampled again. */
  Polynomial frozen() {
    return new Polynomial(span, panel, values, logUnit, largest, tail, noise, null);
  }

  /** Returns the same function on a finite part of the span, by interpolation. */
  Polynomial restrictedTo(Span part) {
    double[][] restricted = new double[values.length][panel.degree() + 1];
    double scale = 0;
    for (int j = 0; j <= panel.degree(); j++) {
      double distance = part.distance(2 * panel.share(j) - 1);
      double slope = part.slope(distance) / span.slope(distance);
      scale = Math.max(scale, slope);
      for (int k = 0; k < values.length; k++) {
        restricted[k][j] = slope * panel.at(values[k], (1 + span.t(distance)) / 2);
      }
    }
    double share = scale;
    return new Polynomial(
        part,
        panel,
        restricted,
        logUnit,
        largest * share,
        tail.map(each -> each * share),
        noise.map(each -> each * share),
        null);
  }
}
