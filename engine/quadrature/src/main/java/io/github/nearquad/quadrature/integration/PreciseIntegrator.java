package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.pieces.Digits;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A formula's integral to any number of digits, on the same examiner as in double. A run refines
 * the pieces until their balls add up to a given radius. That radius follows from the size of the
 * integral, which a rough run in double suggests. Where terms cancel and it turns out smaller, a
 * deeper run follows.
 */
public final class PreciseIntegrator {
  /** The rough run only has to give the size. */
  private static final Accuracy ROUGH = new Accuracy(1e-2, 0);

  /** It may take about so many nanoseconds. */
  private static final long ROUGH_WORK = 30_000_000;

  /**
   * An integral that is still not told from 0 when e^this has cancelled, 300 digits, is left so.
   */
  private static final double MOST_CANCELLED = 700;

  /** The least by which a run goes deeper than one that could not tell the integral from 0. */
  private static final double FIRST_DEEPENING = 60;

  /**
   * A run may take so many nanoseconds at a double's precision, and more as the cube of its bits.
   */
  private static final double WORK = 1.5e9;

  /** At so many bits it may take twice that. */
  private static final double DOUBLING_BITS = 200;

  private static final String NO_DIGITS =
      "bessely, besseli and besselk, and besselj below the order -1, are had in double precision only";

  private final WeightedIntegrand integrand;
  private final Weighting weight;
  private final Domain domain;
  private final PanelIntegrator rough;
  private int evaluations;

  /** Creates one for a whole integrand, of whose weight only the scales are used. */
  PreciseIntegrator(Node formula, Weighting weight, Domain domain) {
    integrand = WeightedIntegrand.of(Integrand.of(Rewriting.certified(formula)));
    this.weight = new Weighting.Unsigned(weight);
    this.domain = domain;
    if (!integrand.outline().hasStatedAccuracy()
        || !domain.points().stream().allMatch(Anchor::hasStatedAccuracy)) {
      throw new Refusal.OutOfReach(NO_DIGITS);
    }
    rough =
        new PanelIntegrator(
            this.weight, WeightedIntegrand.of(Integrand.of(formula)), ROUGH, SumReader.Use.SHARED);
  }

  /**
   * Returns the integral to the larger of a relative and an absolute error, given as logarithms.
   */
  PreciseEstimate integrate(double logRelative, double logAbsolute) {
    Totals totals = rough.totalsWithin(ROUGH_WORK, domain);
    double logMagnitude = totals.magnitude > 0 ? totals.logUnit + Math.log(totals.magnitude) : 0;
    double logSize =
        totals.value.norm() > totals.error()
            ? totals.logUnit + Math.log(totals.value.norm()) - 1
            : logMagnitude;
    for (double deepening = FIRST_DEEPENING; ; ) {
      Run run = new Run(new Digits(Math.max(logAbsolute, logRelative + logSize), logMagnitude));
      BigBall sum = run.sum();
      boolean hasSign = sum.hasSureSign() && (sum.isZero() || sum.logError() < sum.logAbs() - 1);
      if (sum.logError()
          <= Math.max(
              logAbsolute, hasSign ? logRelative + sum.logAbs() : Double.NEGATIVE_INFINITY)) {
        return result(sum, Estimate.Status.CONVERGED, PanelIntegrator.unproved(run.pieces));
      }
      if (!run.hasMet) {
        return failure(sum, run.pieces);
      }
      if (!hasSign && logMagnitude - logSize >= MOST_CANCELLED) {
        return result(sum, Estimate.Status.ROUNDING, Caveat.of(Basis.PROVED, domain));
      }
      logSize =
          hasSign
              ? Math.min(logSize, sum.logAbs()) - 1
              : Math.max(logSize - deepening, logMagnitude - MOST_CANCELLED);
      deepening *= 4;
    }
  }

  private PreciseEstimate result(BigBall sum, Estimate.Status status, @Nullable Caveat caveat) {
    return new PreciseEstimate(
        sum,
        new Estimate(Components.ZERO, 0, status, Estimate.Method.EXTENDED, evaluations, caveat));
  }

  /** Without a bound there is no digit to give, and the integral is refused with the reason. */
  private PreciseEstimate failure(BigBall sum, List<Piece> pieces) {
    Piece worst =
        Collections.max(
            pieces,
            Comparator.comparingDouble(PreciseIntegrator::logError)
                .thenComparing(piece -> !piece.isOpen()));
    if (worst.basis() == Basis.UNDEFINED) {
      throw new Refusal.BadInput("the integrand is NaN at the node x = " + worst.caveat().from());
    }
    if (!sum.isFinite() || worst.basis() == Basis.SLOW) {
      throw new Refusal.OutOfReach(
          (worst.basis().diverges()
                  ? "the integral diverges, since "
                  : "these digits are out of reach, since ")
              + worst.caveat());
    }
    return result(sum, Estimate.Status.UNRESOLVED, worst.caveat());
  }

  /** A piece in double cannot get rid of its rounding but by being replaced. */
  private static double logError(Piece piece) {
    return piece.logUnit() + Math.log(piece.error() + piece.rounding());
  }

  /** One refinement, to a fixed error. */
  private final class Run implements Refinement.Goal<Piece> {
    final Digits digits;
    final Examiner examiner;
    List<Piece> pieces = List.of();
    boolean hasMet;
    boolean searches;
    double logShare;

    Run(Digits digits) {
      this.digits = digits;
      examiner = new Examiner(integrand, new PreciseReader(digits, weight.spread()));
    }

    BigBall sum() {
      Refinement<Piece> refinement = new Refinement<>(examiner, this);
      refinement.add(examiner.start(domain));
      refinement.run();
      pieces = refinement.pieces();
      evaluations += examiner.sampler().evaluations();
      BigArithmetic big = new BigArithmetic(Long.SIZE);
      BigBall sum = BigBall.of(0, digits.bits() + Long.SIZE);
      for (Piece piece : pieces) {
        sum = sum.plus(ballOf(piece, big));
      }
      return sum;
    }

    private BigBall ballOf(Piece piece, BigArithmetic big) {
      if (piece.shape() instanceof Shape.Sum precise) {
        return precise.value();
      }
      Wide value =
          Wide.of(
              DD.of(piece.value().get(0)),
              DD.of(piece.value().get(0) == 0 ? 0 : piece.logUnit()),
              0);
      return big.of(value).plus(big.ofLog(logError(piece) + Math.log(2)));
    }

    @Override
    public Piece judge(Piece piece) {
      return piece;
    }

    @Override
    public Piece pieceOf(Piece piece) {
      return piece;
    }

    @Override
    public boolean isMet(List<Piece> all) {
      double open = Double.NEGATIVE_INFINITY;
      double closed = Double.NEGATIVE_INFINITY;
      boolean mayBeUndefined = false;
      for (Piece piece : all) {
        open = piece.isOpen() ? Elementary.logSum(open, logError(piece)) : open;
        closed = piece.isOpen() ? closed : Elementary.logSum(closed, logError(piece));
        mayBeUndefined |= isPartial(piece) && all.size() < PanelIntegrator.SEARCHED_SPANS;
      }
      double logWanted = Math.max(digits.logAllowed() - 2, closed);
      logShare = logWanted - Math.log(2.0 * all.size());
      hasMet = Elementary.logSum(open, closed) <= digits.logAllowed() - 1;
      searches = mayBeUndefined;
      return closed == Double.POSITIVE_INFINITY
          || ((hasMet || open <= logWanted) && !mayBeUndefined);
    }

    private boolean isPartial(Piece piece) {
      return piece.basis() == Basis.PARTIAL && piece.isOpen();
    }

    @Override
    public double urgency(Piece piece) {
      return !piece.isOpen()
          ? Double.NEGATIVE_INFINITY
          : searches && isPartial(piece) ? Double.POSITIVE_INFINITY : logError(piece);
    }

    @Override
    public double threshold(double worst) {
      return logShare;
    }

    @Override
    public double logAllowed() {
      return digits.logAllowed();
    }

    @Override
    public boolean isSpent() {
      return examiner.sampler().work() > WORK * (1 + Math.pow(digits.bits() / DOUBLING_BITS, 3));
    }
  }
}
