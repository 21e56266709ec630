package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.real.Real;
import java.util.function.UnaryOperator;

/**
 * A power of the distance, next to an anchor or out to infinity.
 *
 * @param span the sliver or the tail
 * @param edge integrand × distance at the other end of the span, in units of e^logUnit
 * @param logUnit a whole number
 * @param power the power
 * @param doubt how far two measurements of the power differ
 * @param isOpen whether a shorter span can tell more
 * @param depth how often the spans next to the anchor, or to infinity, have been cut
 */
public record PowerLaw(
    Span span,
    ComplexNumber edge,
    double logUnit,
    double power,
    double doubt,
    boolean isOpen,
    int depth)
    implements Piece {
  /** The ratio between the distances at which a power is measured. */
  public static final int STRIDE = 16;

  /** Within this of −1, a measured power is −1 to its own rounding, and has no integral. */
  private static final double LEAST_RATE = 1e-12;

  /** The rounding of a value, a logarithm and a quotient. */
  private static final double ROUNDING = 1e-15;

  /** A power that changes by less than this between two strides is taken to hold for good. */
  private static final double CLEAN = 1e-6;

  /**
   * The integral of a law times another factor, in the law's unit.
   *
   * @param value the integral
   * @param error what the doubt about the power, and the factor's own change, may add
   */
  public record Product(ComplexNumber value, double error) {}

  /** Returns the integral of this times (distance / the edge's)^extra, over {@link #edge}. */
  public double share(double extra) {
    double rate = (span.isEndless() ? -1 : 1) * (power + extra + 1);
    return edge.abs() == 0 ? 0 : rate > LEAST_RATE ? 1 / rate : Double.POSITIVE_INFINITY;
  }

  /** Returns ∫ |this|, in its unit. */
  public double mass() {
    return edge.abs() * share(0);
  }

  /** Returns the distance of a sliver's centre of mass. */
  public double centroid() {
    return span.far() / (1 + share(0));
  }

  /**
   * Integrates this times a wave, which is taken for a power too, as it is on a short span.
   *
   * @param extra the wave's power
   * @param atEdge its value at the edge
   * @param turn its phase across the span, or 0 for a constant
   */
  public Product times(double extra, double atEdge, double turn) {
    double share = share(extra);
    double size = edge.abs() * share;
    if (share == 0 || share == Double.POSITIVE_INFINITY) {
      return new Product(ComplexNumber.ZERO, share);
    }
    // A power that drifts towards −1, as that of 1 / (x lnᵠ x) does, leaves out 1 / (q − 1) of the
    // integral, and the drift is 1 / q.
    double drift = share > 1 ? doubt * share * share / Math.log(STRIDE) : 0;
    double ofDrift = drift < 1 ? 2 * drift / (1 - drift) : Double.POSITIVE_INFINITY;
    double ofPower = Math.abs(atEdge) * (2 * doubt * share + ROUNDING + ofDrift);
    double ofWave = turn < 1 ? turn * Math.abs(atEdge) : Math.max(1, Math.abs(atEdge));
    return new Product(edge.times(share * atEdge), size * (ofPower + ofWave));
  }

  /** Returns whether this is a clean power that has no integral, even times (distance)^extra. */
  public boolean diverges(double extra) {
    return share(extra) == Double.POSITIVE_INFINITY && isClean();
  }

  /** Returns whether the two measurements agree too well for chance. */
  public boolean isClean() {
    return doubt < CLEAN;
  }

  @Override
  public double logError() {
    return logUnit + Math.log(times(0, 1, 0).error);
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
