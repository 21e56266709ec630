package io.github.nearquad.quadrature.integration;

import com.google.common.collect.Lists;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Integrand;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Refiner;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The robust way to an integral: refines the worst pieces until their errors meet the tolerance.
 */
final class PanelIntegrator implements Refinement.Goal<PieceIntegral> {
  /** The first pieces for code are this wide in asinh of the distance over the scale. */
  private static final double FIRST_WIDTH = 0.7;

  private static final double LOG_UNDERFLOW = -750;

  private final Accuracy tolerance;
  private final Refiner refiner;
  private final ProductRule rule;
  private final Refinement<PieceIntegral> terms;
  private boolean someUnbounded;

  PanelIntegrator(Weighting weight, Integrand f, Domain domain, Accuracy tolerance) {
    this.tolerance = tolerance;
    double length = domain.upper() - domain.lower();
    double scale = Double.isFinite(length) ? length / 16 : Math.min(1, weight.spread() / 4);
    refiner = new Refiner(weight.envelopeTimes(f), LegendrePanel.SHORT, scale);
    rule = new ProductRule(weight);
    terms =
        new Refinement<>(
            Lists.transform(
                refiner.start(domain.spans(), FIRST_WIDTH, weight.reach()), rule::integrate));
  }

  int evaluations() {
    return refiner.evaluations();
  }

  Estimate integrate() {
    terms.towards(this);
    Totals totals = new Totals(terms.pieces());
    if (totals.isConverged()) {
      return totals.estimate(totals.logError(), Estimate.Status.CONVERGED);
    }
    return totals.underflows()
        ? totals.estimate(totals.logError(), Estimate.Status.ROUNDING)
        : failure(totals, totals.logError());
  }

  @Override
  public boolean isMet(List<PieceIntegral> pieces) {
    Totals totals = new Totals(pieces);
    someUnbounded = totals.logOpen == Double.POSITIVE_INFINITY;
    boolean spent = totals.logOpen <= totals.logClosed - 2 && !someUnbounded;
    return totals.isConverged()
        || totals.underflows()
        || spent
        || totals.logClosed == Double.POSITIVE_INFINITY;
  }

  @Override
  public double urgency(PieceIntegral term) {
    return term.piece().isOpen() ? term.logError() : Double.NEGATIVE_INFINITY;
  }

  /** A piece without a bound always goes on, but must not keep the others waiting. */
  @Override
  public double threshold(double worst) {
    double logTop =
        terms.pieces().stream().mapToDouble(PieceIntegral::logMagnitude).max().orElseThrow();
    return someUnbounded ? Math.max(worst - 2, logTop - 30) : worst - 2;
  }

  @Override
  public List<PieceIntegral> refine(PieceIntegral term) {
    return Lists.transform(refiner.refine(term.piece()), rule::integrate);
  }

  private Estimate failure(Totals totals, double logError) {
    PieceIntegral worst =
        Collections.max(terms.pieces(), Comparator.comparingDouble(PieceIntegral::logError));
    if (worst.piece() instanceof Piece.Broken broken && worst.logError() > logError - 3) {
      if (Double.isNaN(broken.value())) {
        throw new Refusal.BadInput("the integrand is NaN at the node x = " + broken.x());
      }
      return totals.estimate(
          Double.POSITIVE_INFINITY,
          broken.value() == 0 ? Estimate.Status.UNRESOLVED : Estimate.Status.DIVERGENT);
    }
    if (totals.logClosed == Double.POSITIVE_INFINITY) {
      return totals.estimate(logError, Estimate.Status.DIVERGENT);
    }
    boolean noise = logError <= totals.logUnit + Math.log(1e-12 * totals.magnitude);
    return totals.estimate(logError, noise ? Estimate.Status.ROUNDING : Estimate.Status.UNRESOLVED);
  }

  /** The sums over all pieces, in the unit of the largest. */
  private final class Totals {
    final double logUnit;
    final ComplexNumber value;
    double magnitude;
    double logOpen = Double.NEGATIVE_INFINITY;
    double logClosed = Double.NEGATIVE_INFINITY;

    Totals(List<PieceIntegral> terms) {
      double top = terms.stream().mapToDouble(PieceIntegral::logMagnitude).max().orElseThrow();
      logUnit = Double.isFinite(top) ? Math.rint(top) : 0;
      CompensatedSum real = new CompensatedSum();
      CompensatedSum imaginary = new CompensatedSum();
      double rounding = 0;
      for (PieceIntegral term : terms) {
        double shift = term.logUnit() - logUnit;
        real.add(Elementary.timesExp(term.value().real(), shift));
        imaginary.add(Elementary.timesExp(term.value().imaginary(), shift));
        magnitude += Elementary.timesExp(term.magnitude(), shift);
        rounding += Elementary.timesExp(term.rounding(), shift);
        if (term.piece().isOpen()) {
          logOpen = Elementary.logSum(logOpen, term.logError());

        } else {
          logClosed = Elementary.logSum(logClosed, term.logError());
        }
      }
      value = new ComplexNumber(real.value(), imaginary.value());
      logClosed = Elementary.logSum(logClosed, logUnit + Math.log(rounding));
    }

    double logError() {
      return Elementary.logSum(logOpen, logClosed);
    }

    boolean isConverged() {
      double logAllowed =
          Math.max(
              Math.log(tolerance.absolute()),
              logUnit + Math.log(tolerance.relative() * value.abs()));
      return logError() <= logAllowed && logAllowed > Double.NEGATIVE_INFINITY;
    }

    boolean underflows() {
      return magnitude == 0 && logError() < LOG_UNDERFLOW;
    }

    Estimate estimate(double logError, Estimate.Status status) {
      ComplexNumber scaled =
          new ComplexNumber(
              Elementary.timesExp(value.real(), logUnit),
              Elementary.timesExp(value.imaginary(), logUnit));
      boolean lost =
          !Double.isFinite(scaled.abs())
              || (scaled.abs() < Double.MIN_NORMAL && logError < logUnit - 9);
      if (lost
          && value.abs() > 0
          && (status == Estimate.Status.CONVERGED || status == Estimate.Status.ROUNDING)) {
        throw WeightedSum.outOfRange();
      }
      return new Estimate(
          Double.isFinite(scaled.abs()) ? scaled : ComplexNumber.ZERO,
          Math.exp(logError),
          status,
          Estimate.Method.PANELS,
          evaluations());
    }
  }
}
