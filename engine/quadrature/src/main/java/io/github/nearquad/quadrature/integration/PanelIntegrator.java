package io.github.nearquad.quadrature.integration;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.WeightedIntegrand;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An integral part by part: works on the part with the largest error until the errors together are
 * small enough.
 */
final class PanelIntegrator implements Refinement.Goal<Part> {
  /** A job that has had this much work, which is one to two seconds, gives up. */
  private static final long MOST_WORK = 1_000_000_000;

  /**
   * Where the error that cannot be reduced is too large by itself, the rest is brought below this
   * share of it.
   */
  private static final double SPENT = 1.0 / 8;

  /**
   * A round takes the parts above this share of what is wanted, but not below the next share of the
   * worst, while the value may be far off.
   */
  private static final double LOG_EAGER = Math.log(0.25);

  private static final double LOG_BAND = Math.log(1e-6);

  /**
   * An error below this share of ∫ |integrand|, the accuracy promised of a weight's rule, is
   * rounding.
   */
  private static final double ROUNDING = 1e-12;

  /** A bound below e^this is under the least double. */
  private static final double LOG_UNDERFLOW = -750;

  /** The rounds that parts with a bound wait for those without. */
  private static final int PATIENCE = 4;

  private final Accuracy accuracy;
  private final Sampler sampler;
  private final Examiner examiner;
  private double logAllowed;
  private double logWanted;
  private boolean someUnbounded;
  private int waited;

  /** The totals of the parts as they last stood between rounds. */
  private @Nullable Totals latest;

  PanelIntegrator(Weighting weight, WeightedIntegrand integrand, Accuracy accuracy) {
    this.accuracy = accuracy;
    sampler = new Sampler(integrand);
    examiner = new Examiner(weight, sampler, accuracy);
  }

  int evaluations() {
    return sampler.evaluations();
  }

  Estimate integrate(Domain domain) {
    return refined(examiner.start(domain));
  }

  Estimate principal(Domain domain, Anchor pole) {
    return refined(new PrincipalValue(examiner, sampler, pole).parts(domain));
  }

  private Estimate refined(List<Part> first) {
    List<Part> parts = first;
    Totals totals = new Totals(parts);
    if (!isDone(totals, parts)) {
      Refinement<Part> refinement = new Refinement<>(parts);
      refinement.towards(this);
      totals = requireNonNull(latest);
      parts = refinement.pieces();
    }
    return totals.error() <= totals.allowed(accuracy)
        ? estimate(totals, Estimate.Status.CONVERGED, unproved(parts))
        : failure(totals, parts);
  }

  /** Returns the open error that there is room for. */
  private double wanted(Totals totals) {
    double room = totals.allowed(accuracy) - (totals.error() - totals.open);
    return room > SPENT * SPENT * totals.closed ? room : SPENT * totals.closed;
  }

  private boolean isDone(Totals totals, List<Part> parts) {
    return totals.closed == Double.POSITIVE_INFINITY
        || totals.error() <= totals.allowed(accuracy)
        || totals.open <= wanted(totals)
        || (totals.magnitude == 0
            && parts.stream().allMatch(part -> part.logError() < LOG_UNDERFLOW));
  }

  @Override
  public boolean isMet(List<Part> parts) {
    Totals totals = new Totals(parts);
    latest = totals;
    if (isDone(totals, parts)) {
      return true;
    }
    logAllowed = totals.logUnit + Math.log(Math.max(totals.allowed(accuracy), wanted(totals)));
    logWanted = totals.logUnit + Math.log(wanted(totals));
    someUnbounded = totals.someUnbounded;
    return false;
  }

  @Override
  public double urgency(Part part) {
    return part.next() == null
        ? Double.NEGATIVE_INFINITY
        : part.logError() - (part.next() instanceof Part.Dear ? Part.Dear.LOG_COST : 0);
  }

  /** Parts without a bound go first, but do not keep the worst of the others waiting for ever. */
  @Override
  public double threshold(double worst) {
    if (someUnbounded) {
      return ++waited % PATIENCE == 0 && worst > logWanted ? worst : Double.POSITIVE_INFINITY;
    }
    return Math.max(Math.min(logWanted, worst) + LOG_EAGER, worst + LOG_BAND);
  }

  @Override
  public List<Part> refine(Part part) {
    return examiner.advance(part, logAllowed);
  }

  @Override
  public boolean isSpent() {
    return sampler.work() > MOST_WORK;
  }

  /** Returns the first stretch whose error is only estimated. */
  private static @Nullable Caveat unproved(List<Part> parts) {
    Part first = null;
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (first == null ? part.basis() != Caveat.Basis.PROVED : part.basis() == first.basis()) {
        first = part;
        from = Math.min(from, part.span().lower());
        to = Math.max(to, part.span().upper());
      }
    }
    return first == null ? null : new Caveat(first.basis(), from, to);
  }

  private Estimate failure(Totals totals, List<Part> parts) {
    // Of the parts without a bound, one that has no hope of any says the most.
    Part worst =
        Collections.max(
            parts,
            Comparator.comparingDouble(Part::logError).thenComparing(part -> part.next() == null));
    boolean decides =
        worst.logError() > totals.logUnit + Math.log(SPENT * SPENT * totals.error())
            || worst.error() == Double.POSITIVE_INFINITY;
    if (decides && worst.basis() == Caveat.Basis.UNDEFINED) {
      throw new Refusal.BadInput(
          "the integrand is NaN at the node x = " + worst.span().x(worst.span().near()));
    }
    if (worst.basis().diverges()) {
      return estimate(totals, Estimate.Status.DIVERGENT, worst.caveat());
    }
    boolean isRounding =
        totals.error() <= ROUNDING * totals.magnitude
            || (totals.magnitude == 0 && worst.logError() < LOG_UNDERFLOW);
    Caveat.Basis basis =
        worst.basis() == Caveat.Basis.SAMPLED || worst.basis() == Caveat.Basis.WEIGHTED
            ? Caveat.Basis.ROUGH
            : worst.basis();
    Totals shown =
        decides && basis == Caveat.Basis.OVERFLOWING
            ? new Totals(List.of(Part.pending(worst.span(), any -> List.of())))
            : totals;
    return estimate(
        shown,
        isRounding ? Estimate.Status.ROUNDING : Estimate.Status.UNRESOLVED,
        new Caveat(basis, worst.span().lower(), worst.span().upper()));
  }

  private Estimate estimate(Totals totals, Estimate.Status status, @Nullable Caveat caveat) {
    ComplexNumber value =
        totals.logUnit == 0
            ? totals.value
            : new ComplexNumber(
                Elementary.timesExp(totals.value.real(), totals.logUnit),
                Elementary.timesExp(totals.value.imaginary(), totals.logUnit));
    boolean lost =
        !Double.isFinite(value.abs())
            || (value.abs() < Double.MIN_NORMAL && totals.error() < totals.value.abs());
    if (lost
        && accuracy.allowed(0) < value.abs() + Double.MIN_VALUE
        && (status == Estimate.Status.CONVERGED || status == Estimate.Status.ROUNDING)) {
      throw WeightedSum.outOfRange();
    }
    double error = Elementary.timesExp(totals.error(), totals.logUnit);
    return new Estimate(
        Double.isFinite(value.abs()) ? value : ComplexNumber.ZERO,
        Double.isFinite(value.abs()) && !Double.isNaN(error) ? error : Double.POSITIVE_INFINITY,
        status,
        Estimate.Method.PANELS,
        evaluations(),
        caveat);
  }
}
