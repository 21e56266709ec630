package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import io.github.nearquad.real.Real;
import java.util.function.UnaryOperator;

/**
 * A function that goes as a power of the distance, on a sliver or a tail.
 *
 * @param span the sliver or the tail
 * @param edge integrand × distance at its edge, in units of e^logUnit
 * @param logUnit a whole number
 * @param power the power
 * @param drift how far two measurements of the power differ
 */
public record PowerLaw(Span span, Components edge, double logUnit, double power, double drift) {
  /** The ratio between the distances at which a power is measured. */
  public static final int STRIDE = 16;

  /** Within this of −1, a measured power is −1 to its own rounding, and has no integral. */
  private static final double LEAST_RATE = 1e-12;

  /** The rounding of a value, a logarithm and a quotient. */
  private static final double ROUNDING = 1e-15;

  /** A power that changes by less than this between two strides is taken to hold for good. */
  public static final double CLEAN = 1e-6;

  /** The power that stands for a fall or a rise too fast to measure. */
  private static final double STEEPEST = 1e6;

  /** Measures the law on a sliver of a function that has no surprise nearer to the anchor. */
  public static PowerLaw measured(Sampler sampler, Span sliver) {
    double[] distances = {sliver.far(), sliver.far() / STRIDE, sliver.far() / STRIDE / STRIDE};
    return of(
        sliver, sampler.at(new Sampler.Places(sliver, 0, distances, true), Sampler.Width.ANY));
  }

  /**
   * Fits the law to three values, which are times their distances: at the edge, a stride further
   * on, and beyond that. A value after the first that is no number counts as a steep rise.
   */
  static PowerLaw of(Span span, SpanValues values) {
    double steepestFall = span.isEndless() ? -STEEPEST : STEEPEST;
    double later = values.abs(1) + values.abs(2);
    if (!Double.isFinite(later) || (values.abs(0) == 0 && later > 0)) {
      return new PowerLaw(span, new Components(1), 0, -steepestFall, 1);
    }
    PowerFit fit = PowerFit.of(j -> values.distances()[j], values::abs, 0, 1, 2);
    // A value of 0 means a fall that is faster than any power that matters.
    double power = values.abs(1) == 0 ? steepestFall : fit.power() - 1;
    double turn = 0;
    double atEdge = values.abs(0);
    double further = values.abs(1);
    for (double[] component : values.components()) {
      double change = Math.abs(component[0] / atEdge - component[1] / further);
      turn = values.components().length > 2 ? Math.max(turn, change) : turn + change;
    }
    // With this drift, the error of such a fall is twice the value at the edge times its distance.
    double drift =
        values.abs(1) == 0 || values.abs(2) == 0
            ? (power + 1) * (power + 1)
            : Math.abs(fit.change()) + turn + Rounding.UNIT;
    double moved =
        values.abs(1) == 0 || span.edge() == values.distances()[0]
            ? 1
            : Math.pow(span.edge() / values.distances()[0], power + 1);
    return new PowerLaw(
        span, values.at(0).map(each -> each * moved), values.logUnit(), power, drift);
  }

  /** Returns the integral of this times (distance / the edge's)^extra, over {@link #edge}. */
  double share(double extra) {
    double rate = (span.isEndless() ? -1 : 1) * (power + extra + 1);
    return edge.norm() == 0 ? 0 : rate > LEAST_RATE ? 1 / rate : Double.POSITIVE_INFINITY;
  }

  /** Returns whether the two measurements agree too well for chance. */
  boolean isClean() {
    return drift < CLEAN;
  }

  /** Returns the piece for a reader whose own factor has some power here. It has no next step. */
  public Piece piece(double extra) {
    double share = share(extra);
    Shape shape = new Shape.End(share == 0 ? Double.NaN : power, drift, 1 / (1 + share));
    if (share == 0 || share == Double.POSITIVE_INFINITY) {
      return Piece.zero(span, shape, Math.log(share), Basis.EXTRAPOLATED, null);
    }
    // A power that drifts towards −1, as that of 1 / (x lnᵠ x) does, leaves out 1 / (q − 1) of the
    // integral, and its relative drift for each e-fold is 1 / q.
    double relative = share > 1 ? drift * share * share / Math.log(STRIDE) : 0;
    double ofDrift = relative < 1 ? 2 * relative / (1 - relative) : Double.POSITIVE_INFINITY;
    double size = edge.norm() * share;
    double error = size * (2 * drift * share + ROUNDING + ofDrift);
    return new Piece(
        span,
        shape,
        edge.map(each -> each * share),
        size,
        Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
        2 * EPSILON * size,
        logUnit,
        Basis.EXTRAPOLATED,
        null);
  }

  /**
   * Returns the centroid and the mass of a sliver in extended precision.
   *
   * @param f the function of the distance
   * @param level measures the power over a longer stride, so that two levels check each other
   */
  public static Real[] asPoint(UnaryOperator<Real> f, Real length, int level) {
    Real deeper = length.over(STRIDE << level);
    Real atEdge = f.apply(length);
    Real rate = atEdge.over(f.apply(deeper)).log().over(length.over(deeper).log()).plus(1);
    return new Real[] {length.times(rate).over(rate.plus(1)), atEdge.times(length).over(rate)};
  }
}
