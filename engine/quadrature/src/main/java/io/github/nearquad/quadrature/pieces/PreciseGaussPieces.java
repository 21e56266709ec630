package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.ball.BigGaussRule;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A formula's integral over one span to any number of digits, by the theorem of {@link
 * GaussPieces}. The bound M needs no more than a double's digits, so only the nodes, the values and
 * the sum are {@link BigBall}s. Values are now far more expensive than discs, so the disc and the
 * variable that need the fewest nodes are sought first.
 */
final class PreciseGaussPieces {
  /** The radii of the discs that are tried, over the half-width. They bear on speed alone. */
  private static final double[] RADII = {1.3, 1.6, 2, 2.4, 2.8, 3.5, 5, 8, 16, 64, 1e3, 1e6, 1e12};

  /** Past so many nodes for each bit and a few more, two halves are quicker. */
  private static final double NODES_PER_BIT = 0.36;

  private static final int SPARE_NODES = 16;

  /** A span aims e^this below the error of the whole, so that a hundred of them are within it. */
  private static final double LOG_MARGIN = 5;

  /** The bits that the rounding of a value and of the sum are expected to take. */
  private static final int GUARD_BITS = 16;

  /**
   * About the nanoseconds of an operation: so many, and the square of the bits over {@link
   * #SQUARED_BITS}.
   */
  private static final int OPERATION_COST = 150;

  private static final int SQUARED_BITS = 1000;

  private final Sampler sampler;
  private final Span span;
  private final Node branch;
  private final Digits digits;
  private final Piece.Step cut;

  /**
   * A disc on which the formula is analytic.
   *
   * @param isLogarithmic whether it is in ln d
   * @param logMass the logarithm of 2hM
   * @param logTypical that of about the integral of the modulus
   * @param rho the parameter of the ellipse within it
   */
  private record Bound(boolean isLogarithmic, double logMass, double logTypical, double rho) {
    double logError(int nodes) {
      return logMass
          + Math.log(32 / (15 * (rho * rho - 1)))
          + GaussPieces.LOG_ROUNDING
          - 2 * (nodes - 1) * Math.log(rho) * (1 - GaussPieces.LOG_ROUNDING);
    }

    double nodesFor(double logAim) {
      return 1 + Math.max(0, logError(1) - logAim) / (2 * Math.log(rho));
    }
  }

  PreciseGaussPieces(Sampler sampler, Span span, Node branch, Digits digits, Piece.Step cut) {
    this.sampler = sampler;
    this.span = span;
    this.branch = branch;
    this.digits = digits;
    this.cut = cut;
  }

  /** Returns the integral, or a bound if that will do, unless the span must be cut. */
  Optional<Piece> first() {
    return within(digits.logAllowed() - LOG_MARGIN);
  }

  private Optional<Piece> within(double logAim) {
    Optional<Bound> best = best(false, logAim);
    if (span.isLogarithmic()) {
      best =
          Stream.of(best, best(true, logAim))
              .flatMap(Optional::stream)
              .min(Comparator.comparingDouble(bound -> bound.nodesFor(logAim)));
    }
    return best.filter(
            bound -> bound.nodesFor(logAim) <= NODES_PER_BIT * digits.bits() + SPARE_NODES)
        .map(
            bound ->
                bound.logMass <= logAim
                    ? Piece.bounded(span, bound.logMass, Basis.PROVED, next(bound.logMass))
                    : sum(bound, logAim));
  }

  private Piece.Step next(double logError) {
    return logAllowed ->
        within(logError - LOG_MARGIN).map(List::of).orElseGet(() -> cut.take(logAllowed));
  }

  private Optional<Bound> best(boolean isLogarithmic, double logAim) {
    double logLength =
        Math.log(isLogarithmic ? span.logRatio() : span.length()) + GaussPieces.LOG_ROUNDING;
    Bound best = null;
    for (double radius : RADII) {
      sampler.countEnclosures(1);
      Disc disc =
          isLogarithmic
              ? span.integrandOnDisc(branch, radius)
              : span.disc(false, radius).image(branch);
      Bound bound =
          new Bound(
              isLogarithmic,
              logLength + disc.logLargest(),
              best == null ? logLength + disc.logTypical() : best.logTypical,
              radius + Math.sqrt(radius * radius - 1));
      if (!(bound.nodesFor(logAim)
          < (best == null ? Double.POSITIVE_INFINITY : best.nodesFor(logAim)))) {
        break;
      }
      best = bound;
    }
    return Optional.ofNullable(best);
  }

  /** Each rule takes long to build, so the sizes are few: four to an octave. */
  private static int size(double nodes) {
    int least = (int) Math.ceil(nodes);
    int grain = Math.max(2, Integer.highestOneBit(least) / 4);
    return (least + grain - 1) / grain * grain;
  }

  /** Where terms cancel, the radius of the sum tells how many more bits they need. */
  private Piece sum(Bound bound, double logAim) {
    int size = size(bound.nodesFor(logAim));
    double ofPlace = Math.log1p((Math.abs(span.anchor().value()) + span.near()) / span.length());
    double needed = (Math.max(0, bound.logTypical - logAim) + ofPlace) / LN_2 + GUARD_BITS;
    BigArithmetic big = digits.arithmetic(needed);
    BigBall sum = sum(big, size, bound.isLogarithmic);
    while (!(sum.logError() < logAim) && !sum.isUndefined() && big.bits() < Digits.MOST_BITS) {
      double lacking = sum.isFinite() ? (sum.logError() - logAim) / LN_2 + GUARD_BITS : big.bits();
      big = digits.arithmetic(big.bits() + Math.min(lacking, 2 * big.bits()));
      sum = sum(big, size, bound.isLogarithmic);
    }
    BigBall whole = sum.plus(big.ofLog(bound.logError(size)));
    return whole.logError() < logAim + 1
        ? Piece.zero(
            span, new Shape.Sum(whole), whole.logError(), Basis.PROVED, next(whole.logError()))
        : Piece.bounded(span, bound.logMass, Basis.BLIND, null);
  }

  private BigBall sum(BigArithmetic big, int size, boolean isLogarithmic) {
    long bits = big.bits();
    sampler.countValues(size, (long) branch.cost() * (OPERATION_COST + bits * bits / SQUARED_BITS));
    BigBall anchor = big.value(span.anchor().formula());
    BigBall near = isLogarithmic ? big.log(big.of(span.near())) : big.of(span.near());
    BigBall far = isLogarithmic ? big.log(big.of(span.far())) : big.of(span.far());
    BigBall centre = near.plus(far).scalb(-1);
    BigBall half = far.minus(near).scalb(-1);
    BigBall sum = big.of(0);
    for (BigGaussRule.Point point : BigGaussRule.of(size, big.bits())) {
      Interrupts.check();
      BigBall step = half.times(point.node().in(big.bits()));
      BigBall pair =
          at(big, anchor, centre.plus(step), isLogarithmic)
              .plus(at(big, anchor, centre.minus(step), isLogarithmic));
      sum = sum.plus(pair.times(point.weight().in(big.bits())));
      if (!sum.isFinite()) {
        break;
      }
    }
    return sum.times(half);
  }

  private BigBall at(BigArithmetic big, BigBall anchor, BigBall s, boolean isLogarithmic) {
    BigBall distance = isLogarithmic ? big.exp(s) : s;
    BigBall value =
        branch.in(big, span.direction() > 0 ? anchor.plus(distance) : anchor.minus(distance));
    return isLogarithmic ? value.times(distance) : value;
  }
}
