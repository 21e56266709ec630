package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.BreakFinder;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Fitter;
import io.github.nearquad.quadrature.pieces.Integrand;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.SmoothnessCheck;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to do with a span. It is cut at a switch of the formulas; an end or a tail goes to
 * {@link EndParts}; a formula that is analytic about it goes to {@link GaussParts}; code goes to
 * {@link SampledParts}, once the formulas beside it are shown to be smooth; and what is left is
 * halved.
 */
final class Examiner {
  /**
   * Until a job has had so many spans, cutting one is quicker than bounding it. It bears on speed
   * alone, as do the next two.
   */
  private static final int UNBOUNDED_SPANS = 48;

  /**
   * The halvings after which a span is searched for a singularity, and then for a place where the
   * formula cannot be bounded at all.
   */
  private static final int CUTS_TO_A_SINGULARITY = 4;

  private static final int CUTS_TO_BLINDNESS = 8;

  /**
   * An anchor is regular if the formula is analytic within this share of the span, from where
   * halving would have been as quick.
   */
  private static final double REGULAR = 1e-3;

  /**
   * Where only the weight is bounded, code is taken at so many steps, and may be e^margin larger
   * between. Fitted: see {@code FeaturesTest}.
   */
  private static final int CODE_PROBES = 6;

  private static final double CODE_MARGIN = 10;

  // The passes through a formula that a search for switches, a check of smoothness and a bound are
  // counted as.
  private static final int SEARCH_COST = 30;
  private static final int SMOOTHNESS_COST = 10;
  private static final int BOUNDS_COST = 6;

  private final Weighting weight;
  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Accuracy accuracy;
  private final SampledParts sampled;
  private final EndParts ends;
  private final boolean canProve;
  private int spans;
  private final Allowance allowance;

  /** The logarithm of the error that the whole integral may have so far as is known. */
  private static final class Allowance {
    double log;
  }

  /**
   * What a span inherits.
   *
   * @param branch the formulas without their switches, once it is sure that none turns here
   * @param gap but within this distance of the anchor
   * @param cuts how often the span has been halved
   */
  private record Known(@Nullable Node branch, double gap, int cuts) {
    static final Known NOTHING = new Known(null, 0, 0);

    Known halved() {
      return new Known(branch, gap, cuts + 1);
    }
  }

  Examiner(Weighting weight, Sampler sampler, Accuracy accuracy) {
    this(weight, sampler, accuracy, new Allowance());
    allowance.log =
        accuracy.absolute() == 0 ? Double.NEGATIVE_INFINITY : Math.log(accuracy.absolute());
  }

  private Examiner(Weighting weight, Sampler sampler, Accuracy accuracy, Allowance allowance) {
    this.allowance = allowance;
    this.weight = weight;
    this.sampler = sampler;
    this.accuracy = accuracy;
    integrand = sampler.integrand();
    Oscillation wave = weight.oscillation().orElse(null);
    canProve = integrand.isFormula() && wave == null;
    ends =
        new EndParts(
            weight,
            wave,
            sampler,
            span -> examine(span, Known.NOTHING),
            (formula, span) ->
                of(WeightedIntegrand.of(Integrand.of(formula))).examine(span, Known.NOTHING));
    sampled = new SampledParts(wave, sampler, ends);
  }

  /** Returns one for another term of the same integral. */
  Examiner of(WeightedIntegrand term) {
    return new Examiner(weight, sampler.of(term), accuracy, allowance);
  }

  /** Takes a part's next step. */
  List<Part> advance(Part part, double logAllowedSoFar) {
    allowance.log = logAllowedSoFar;
    return requireNonNull(part.next()).take(logAllowedSoFar);
  }

  /** Returns the first parts. A plain interval is tried whole, since most need no more. */
  List<Part> start(Domain domain) {
    List<Anchor> points = domain.points();
    double length = domain.upper() - domain.lower();
    if (points.size() == 2 && Double.isFinite(length)) {
      Span whole = new Span(points.get(0), 1, 0, length);
      if (!integrand.hasFormula() && !integrand.isFormula()) {
        return List.of(sampled.whole(whole, points.get(1)));
      }
      Optional<Part> part =
          canProve && integrand.outline().switches().isEmpty()
              ? gauss(whole, integrand.formula(), Known.NOTHING)
              : Optional.empty();
      if (part.isPresent()) {
        return withSeams(
            List.of(whole, new Span(points.get(1), -1, 0, 0)),
            new ArrayList<>(List.of(part.get())));
      }
    }
    return examineAll(domain.spans(), Known.NOTHING);
  }

  private List<Part> examineAll(List<Span> all, Known known) {
    List<Part> parts = new ArrayList<>();
    for (Span span : all) {
      parts.addAll(examine(span, known));
    }
    return withSeams(all, parts);
  }

  /**
   * Spans of two anchors meet only to a double's rounding, and a proof must count what lies
   * between.
   */
  private List<Part> withSeams(List<Span> all, List<Part> parts) {
    for (int i = 1; canProve && i < all.size(); i++) {
      Span below = all.get(i - 1);
      Span above = all.get(i);
      if (!below.anchor().equals(above.anchor())) {
        Wide from = below.exactX(below.direction() > 0 ? below.far() : below.near());
        Wide to = above.exactX(above.direction() > 0 ? above.near() : above.far());
        Wide width = to.minus(from);
        if (width.lead() != 0 || width.error() != 0) {
          parts.add(sliver(above, from, to, integrand.formula()));
        }
      }
    }
    return parts;
  }

  /** Returns a stretch within rounding of one point, which counts as 0. */
  private static Part sliver(Span beside, Wide from, Wide to, Node formula) {
    Wide width = to.minus(from);
    double log =
        Bounds.between(from, to).image(formula).logLargest()
            + Math.log(Math.abs(width.doubleValue()) + width.pairError())
            + GaussParts.LOG_ROUNDING;
    return Part.bounded(
        beside,
        Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY,
        log < Double.POSITIVE_INFINITY ? Caveat.Basis.PROVED : Caveat.Basis.BLIND,
        null);
  }

  private List<Part> examine(Span span, Known inherited) {
    spans++;
    if (!integrand.hasFormula() && !integrand.isFormula()) {
      return sampled.first(span, weight);
    }
    if (span.isEndless()) {
      return ends.start(span);
    }
    Known known = inherited;
    if (known.branch == null) {
      BreakFinder.Finding finding = new BreakFinder(integrand.outline()).switchIn(span);
      sampler.countEnclosures(integrand.outline().switches().isEmpty() ? 0 : SEARCH_COST);
      Anchor anchor = finding.anchor();
      if (!finding.isClear()) {
        return List.of(
            bounded(
                span,
                Double.POSITIVE_INFINITY,
                any ->
                    anchor != null && canCut(span)
                        ? examineAll(span.cutAt(anchor), Known.NOTHING)
                        : cut(span, inherited)));
      }
      known = new Known(integrand.outline().branchOn(span), finding.gap(), known.cuts);
    }
    return smooth(span, known);
  }

  /** Examines a span without switches. */
  private List<Part> smooth(Span span, Known known) {
    Node branch = requireNonNull(known.branch);
    double logBound = Double.POSITIVE_INFINITY;
    if (canProve) {
      Optional<Part> part = gauss(span, branch, known);
      if (part.isPresent()) {
        return span.near() >= known.gap
            ? List.of(part.get())
            : List.of(
                part.get(),
                sliver(span, span.exactX(span.near()), span.exactX(known.gap), integrand.formula()),
                sliver(span, span.exactX(span.near()), span.exactX(known.gap), branch));
      }
    } else {
      sampler.countEnclosures(SMOOTHNESS_COST);
      SmoothnessCheck.Verdict verdict = new SmoothnessCheck(integrand.outline()).judge(span);
      if (verdict.isSmooth()) {
        return List.of(
            bounded(span, verdict.logBound(), any -> List.of(sampled.part(span, branch))));
      }
      logBound = verdict.logBound();
    }
    if (span.near() == 0 && !isAnalytic(span.between(0, REGULAR * span.far()), branch)) {
      return ends.start(span);
    }
    return List.of(bounded(span, logBound, any -> cut(span, known)));
  }

  private Optional<Part> gauss(Span span, Node branch, Known known) {
    return new GaussParts(
            sampler,
            span,
            branch,
            accuracy,
            allowance.log,
            any -> cut(span, new Known(branch, known.gap, known.cuts)))
        .first();
  }

  private boolean isAnalytic(Span span, Node branch) {
    Disc disc = span.disc(false, 2).image(branch);
    return disc.logLargest() < disc.logTypical() + LOG_ROOMY
        || disc.logLargest() == Double.NEGATIVE_INFINITY;
  }

  private boolean canCut(Span span) {
    return !Fitter.isNarrow(integrand, span);
  }

  /**
   * Cuts a span that is not smooth: at a singularity if one shows, and else in halves, unless that
   * cannot help.
   */
  private List<Part> cut(Span span, Known known) {
    Node branch = known.branch;
    if (known.cuts >= CUTS_TO_A_SINGULARITY && branch != null && canCut(span)) {
      Optional<Anchor> anchor = new BreakFinder(integrand.outline()).singularityIn(span);
      if (anchor.isPresent()) {
        return examineAll(span.cutAt(anchor.get()), Known.NOTHING);
      }
    }
    boolean isNear = span.far() < Sampler.BLIND * Math.abs(span.anchor().value());
    double middle = span.distance(2 * Span.MIDDLE - 1);
    boolean isBlind =
        branch != null
            && (isNear || known.cuts >= CUTS_TO_BLINDNESS)
            && !isAnalytic(span.between(middle, middle), branch);
    if (isBlind || !canCut(span) || (isNear && branch == null)) {
      return List.of(sampled.part(span, branch == null ? integrand.formula() : branch));
    }
    return examineAll(span.halves(), known.halved());
  }

  /** Returns a span that has no values yet, with the best bound that is worth having. */
  private Part bounded(Span span, double ofDiscs, Part.Step next) {
    if (canProve && spans < UNBOUNDED_SPANS) {
      return Part.pending(span, next);
    }
    sampler.countEnclosures(BOUNDS_COST);
    double ofFormulas = Math.min(ofDiscs, integrand.logBoundOfFormulas(span));
    Caveat.Basis basis =
        ofFormulas == Double.POSITIVE_INFINITY
            ? Caveat.Basis.ROUGH
            : canProve ? GaussParts.basis(integrand) : Caveat.Basis.WEIGHTED;
    if (span.bounds().image(integrand.formula()).isUndefined()) {
      return Part.bounded(
          span.between(span.distance(0), span.distance(0)),
          integrand.hasWeight() ? integrand.logBound(span, ofFormulas) : Double.POSITIVE_INFINITY,
          Caveat.Basis.UNDEFINED,
          null);
    }
    double logBound = integrand.logBound(span, ofFormulas);
    return Part.bounded(
        span,
        logBound,
        basis,
        integrand.code() == null ? next : any -> probed(span, logBound - LOG_RANGE, next));
  }

  /** Where the weight is negligible, a few values of the code show whether it makes up for that. */
  private List<Part> probed(Span span, double ofWeight, Part.Step next) {
    if (!(ofWeight + CODE_MARGIN + Math.log(sampled.typicalCode()) < allowance.log)) {
      return next.take(allowance.log);
    }
    double[] distances = new double[CODE_PROBES + 1];
    Arrays.setAll(distances, j -> span.distance(2.0 * j / CODE_PROBES - 1));
    double code =
        sampler.at(new Sampler.Places(span, 0, distances, false), Sampler.Width.DOUBLE).code();
    return List.of(
        Part.bounded(span, ofWeight + CODE_MARGIN + Math.log(code), Caveat.Basis.SAMPLED, next));
  }
}
