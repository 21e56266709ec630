package io.github.nearquad.quadrature.integration;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Overflow;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pieces as their sum. It works on the part with the largest error until the errors
 * together are small enough.
 */
final class PanelIntegrator implements Refinement.Goal<Piece> {
  /** A job that has had this much work, which is one to two seconds, gives up. */
  private static final long MOST_WORK = 1_000_000_000;

  /** The search for a stretch where f is undefined may take this much more: some 300 spans. */
  private static final long SEARCH_WORK = 5_000_000;

  /** In extended precision, that search ends at so many pieces. */
  static final int SEARCHED_SPANS = 300;

  /**
   * Where the error that cannot be reduced is too large by itself, the rest is brought below this
   * share of it.
   */
  static final double SPENT = 1.0 / 8;

  /** A round takes the parts whose error is above this share of what is wanted. */
  private static final double LOG_EAGER = Math.log(0.25);

  /** It leaves out those below this share of the worst, since the value may still be far off. */
  private static final double LOG_BAND = Math.log(1e-6);

  /**
   * An error below this share of ∫ |integrand|, the accuracy promised of a weight's rule, is
   * rounding.
   */
  static final double ROUNDING = 1e-12;

  /** A bound below e^this is under the least double. */
  private static final double LOG_UNDERFLOW = -750;

  /** The rounds that parts with a bound wait for those without. */
  private static final int PATIENCE = 4;

  private final Accuracy accuracy;
  private final Sampler sampler;
  private final Examiner examiner;
  private final @Nullable WaveProduct product;
  private double logAllowed;
  private double logWanted;
  private boolean someUnbounded;
  private int waited;
  private boolean seeksUndefined;
  private long mostWork = MOST_WORK;

  /** The totals of the parts as they last stood between rounds. */
  private @Nullable Totals latest;

  PanelIntegrator(Weighting weight, WeightedIntegrand integrand, Accuracy accuracy) {
    this(weight, integrand, accuracy, SumReader.Use.ALONE);
  }

  PanelIntegrator(
      Weighting weight, WeightedIntegrand integrand, Accuracy accuracy, SumReader.Use use) {
    this.accuracy = accuracy;
    Oscillation wave = weight.oscillation().orElse(null);
    product = wave == null ? null : new WaveProduct(wave);
    examiner = new Examiner(integrand, new SumReader(weight, wave, accuracy, use));
    sampler = examiner.sampler();
  }

  int evaluations() {
    return sampler.evaluations();
  }

  Estimate integrate(Domain domain) {
    return refined(examiner.start(domain), domain);
  }

  /** Returns the first pieces, for a caller that runs their refinement itself. */
  Refinement<Piece> start(Domain domain) {
    Refinement<Piece> refinement = new Refinement<>(examiner, this);
    refinement.add(examiner.start(domain));
    return refinement;
  }

  /** Returns the sums as they stand after a little work, converged or not. */
  Totals totalsWithin(long work, Domain domain) {
    mostWork = work;
    start(domain).run();
    return requireNonNull(latest);
  }

  Estimate principal(Domain domain, Anchor pole) {
    return refined(new PrincipalValue(examiner, sampler, pole).parts(domain), domain);
  }

  private Estimate refined(List<Piece> first, Domain domain) {
    Refinement<Piece> refinement = new Refinement<>(examiner, this);
    refinement.add(first);
    refinement.run();
    Estimate estimate = outcome(refinement.pieces(), domain);
    if (sampler.integrand().isFormula()
        && estimate.caveat() != null
        && estimate.status() != Estimate.Status.DIVERGENT
        && hasOpenPartial(refinement.pieces())) {
      // A stretch where f has no value is an error, however little the rest of it could hold.
      seeksUndefined = true;
      mostWork = sampler.work() + SEARCH_WORK;
      refinement.run();
      boolean isBetter =
          refinement.pieces().stream().anyMatch(part -> part.basis() == Basis.UNDEFINED)
              || requireNonNull(latest).error() <= latest.allowed(accuracy);
      return isBetter ? outcome(refinement.pieces(), domain) : estimate.costing(evaluations());
    }
    return estimate;
  }

  private static boolean hasOpenPartial(List<Piece> parts) {
    return parts.stream().anyMatch(part -> part.basis() == Basis.PARTIAL && part.isOpen());
  }

  /** Returns the result of a refinement that has ended. */
  Estimate outcome(List<Piece> parts, Domain domain) {
    Totals totals = requireNonNull(latest);
    if (!(totals.error() <= totals.allowed(accuracy))) {
      return failure(totals, parts, domain);
    }
    Caveat caveat = unproved(parts);
    for (int i = 0; caveat == null && i < domain.points().size(); i++) {
      Anchor point = domain.points().get(i);
      caveat =
          point.hasStatedAccuracy()
              ? null
              : new Caveat(Basis.SPECIAL, point.value(), point.value());
    }
    return estimate(totals, Estimate.Status.CONVERGED, caveat);
  }

  @Override
  public Piece judge(Piece piece) {
    return product == null ? piece : product.times(piece);
  }

  @Override
  public Piece pieceOf(Piece piece) {
    return piece;
  }

  /** Returns the open error that there is room for. */
  private double wanted(Totals totals) {
    double room = totals.allowed(accuracy) - (totals.error() - totals.open);
    return room > SPENT * SPENT * totals.closed ? room : SPENT * totals.closed;
  }

  private boolean isDone(Totals totals, List<Piece> parts) {
    return totals.closed == Double.POSITIVE_INFINITY
        || totals.error() <= totals.allowed(accuracy)
        || totals.open <= wanted(totals)
        || (totals.magnitude == 0
            && parts.stream().allMatch(part -> part.logError() < LOG_UNDERFLOW));
  }

  @Override
  public boolean isMet(List<Piece> parts) {
    Totals totals = new Totals(parts);
    latest = totals;
    boolean isSearching =
        seeksUndefined && totals.closed < Double.POSITIVE_INFINITY && hasOpenPartial(parts);
    if (isDone(totals, parts) && !isSearching) {
      return true;
    }
    logAllowed = totals.logUnit + Math.log(Math.max(totals.allowed(accuracy), wanted(totals)));
    logWanted = totals.logUnit + Math.log(wanted(totals));
    someUnbounded = totals.someUnbounded || isSearching;
    return false;
  }

  @Override
  public double urgency(Piece part) {
    if (seeksUndefined && part.basis() == Basis.PARTIAL && part.isOpen()) {
      return Double.POSITIVE_INFINITY;
    }
    return part.next() == null
        ? Double.NEGATIVE_INFINITY
        : part.logError() - (part.next() instanceof Piece.Expensive ? Piece.Expensive.LOG_COST : 0);
  }

  /** Parts without a bound go first, but do not keep the worst of the others waiting for ever. */
  @Override
  public double threshold(double worst) {
    return threshold(worst, logWanted, someUnbounded, someUnbounded ? ++waited : 0);
  }

  static double threshold(double worst, double logWanted, boolean someUnbounded, int waited) {
    if (someUnbounded) {
      return waited % PATIENCE == 0 && worst > logWanted ? worst : Double.POSITIVE_INFINITY;
    }
    return Math.max(Math.min(logWanted, worst) + LOG_EAGER, worst + LOG_BAND);
  }

  @Override
  public double logAllowed() {
    return logAllowed;
  }

  @Override
  public boolean isSpent() {
    return sampler.work() > mostWork;
  }

  /** Returns the first stretch whose error is only estimated. */
  static @Nullable Caveat unproved(List<Piece> parts) {
    Piece first = null;
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < parts.size(); i++) {
      Piece part = parts.get(i);
      if (first == null ? part.basis() != Basis.PROVED : part.basis() == first.basis()) {
        first = part;
        from = Math.min(from, part.span().lower());
        to = Math.max(to, part.span().upper());
      }
    }
    return first == null ? null : new Caveat(first.basis(), from, to);
  }

  private Estimate failure(Totals totals, List<Piece> parts, Domain domain) {
    // Of the parts without a bound, one that has no hope of any says the most.
    Piece worst =
        Collections.max(
            parts,
            Comparator.comparingDouble(Piece::logError).thenComparing(part -> part.next() == null));
    boolean decides =
        worst.logError() > totals.logUnit + Math.log(SPENT * SPENT * totals.error())
            || worst.error() == Double.POSITIVE_INFINITY;
    if (decides && worst.basis() == Basis.UNDEFINED) {
      throw new Refusal.BadInput("the integrand is NaN at the node x = " + worst.caveat().from());
    }
    if (worst.basis().diverges()) {
      return estimate(totals, Estimate.Status.DIVERGENT, worst.caveat());
    }
    Optional<Piece> overflow =
        parts.stream()
            .filter(part -> part.basis() == Basis.OVERFLOWING)
            .max(Comparator.comparingDouble(Piece::logError));
    if (overflow.isPresent() && Overflow.diverges(sampler, overflow.get(), domain)) {
      Span span = overflow.get().span();
      return estimate(
          unbounded(worst),
          Estimate.Status.DIVERGENT,
          new Caveat(Basis.DIVERGENT, span.lower(), span.upper()));
    }
    boolean isRounding =
        totals.error() <= ROUNDING * totals.magnitude
            || (totals.magnitude == 0 && worst.logError() < LOG_UNDERFLOW);
    Basis basis =
        worst.basis() == Basis.SAMPLED || worst.basis() == Basis.WEIGHTED
            ? Basis.ROUGH
            : worst.basis();
    Totals shown = decides && basis == Basis.OVERFLOWING ? unbounded(worst) : totals;
    return estimate(
        shown,
        isRounding ? Estimate.Status.ROUNDING : Estimate.Status.UNRESOLVED,
        new Caveat(basis, worst.span().lower(), worst.span().upper()));
  }

  /** Returns the totals of an integral of which nothing is known. */
  private static Totals unbounded(Piece part) {
    return new Totals(List.of(Piece.pending(part.span(), any -> List.of())));
  }

  private Estimate estimate(Totals totals, Estimate.Status status, @Nullable Caveat caveat) {
    Components value =
        totals.logUnit == 0
            ? totals.value
            : totals.value.map(each -> Elementary.timesExp(each, totals.logUnit));
    boolean lost =
        !Double.isFinite(value.norm())
            || (value.norm() < Double.MIN_NORMAL && totals.error() < totals.value.norm());
    if (lost
        && accuracy.allowed(0) < value.norm() + Double.MIN_VALUE
        && (status == Estimate.Status.CONVERGED || status == Estimate.Status.ROUNDING)) {
      throw WeightedSum.outOfRange();
    }
    double error = Elementary.timesExp(totals.error(), totals.logUnit);
    // Below the normal doubles, the error and the value are rounded by a fixed amount.
    error += totals.error() > 0 && error < Double.MIN_NORMAL ? 4 * Double.MIN_VALUE : 0;
    return new Estimate(
        Double.isFinite(value.norm()) ? value : Components.ZERO,
        Double.isFinite(value.norm()) && !Double.isNaN(error) ? error : Double.POSITIVE_INFINITY,
        status,
        Estimate.Method.PANELS,
        evaluations(),
        caveat);
  }
}
