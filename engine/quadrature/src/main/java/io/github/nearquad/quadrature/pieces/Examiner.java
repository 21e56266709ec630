package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.BreakFinder;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a function into {@link Piece}s, by deciding what to do with each span.
 *
 * <ul>
 *   <li>A span is cut at any switch of the formulas.
 *   <li>A singular end or a tail goes to {@link Ends}.
 *   <li>If only a formula's integral is wanted, a span about which it is analytic goes to {@link
 *       GaussPieces}, which proves the error.
 *   <li>Any other span goes to {@link SampledPieces}, once the formulas are shown to be smooth.
 *   <li>What is left is halved.
 * </ul>
 */
public final class Examiner {
  /**
   * Until a job has had so many spans, cutting one is quicker than bounding it. It bears on speed
   * alone.
   */
  private static final int UNBOUNDED_SPANS = 48;

  /** A span is searched for a singularity after so many halvings. It bears on speed alone. */
  private static final int CUTS_TO_A_SINGULARITY = 4;

  /**
   * After so many halvings, a span is tested for a formula that cannot be bounded at all. It bears
   * on speed alone.
   */
  private static final int CUTS_TO_BLINDNESS = 8;

  /**
   * An anchor is regular if the formula is analytic within this share of the span, from where
   * halving would have been as quick.
   */
  private static final double REGULAR = 1e-3;

  /** From this distance on, a span may be bounded by its whole tail. It bears on speed alone. */
  private static final double FAR_OUT = 1000;

  /** Where only the weight is bounded, a callback is probed at the ends of so many parts. */
  private static final int CALLBACK_PROBES = 6;

  /**
   * It may be e^this times larger between the probes. Fitted: with less, {@code
   * FeaturesTest.aCallbackMayMakeUpForTheWeightBetweenItsProbes} fails.
   */
  private static final double CALLBACK_MARGIN = 10;

  /** The passes through a formula that a check of smoothness is counted as. */
  private static final int SMOOTHNESS_COST = 10;

  /** The passes that a bound by intervals is counted as. */
  static final int BOUNDS_COST = 10;

  /** Keeping two more pieces takes as long as so many operations. */
  private static final int CUT_COST = 100;

  private final Reader reader;
  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final SampledPieces sampled;
  private final Ends ends;
  private final ZeroSearch zeros;
  private final boolean canProve;
  private final boolean isRecentred;
  private final Allowance allowance;
  private int spans;

  /** The logarithm of the error that the whole integral may have, which all its terms share. */
  private static final class Allowance {
    double log;
  }

  /**
   * What a span inherits.
   *
   * @param branch the formulas without their switches, once it is sure that none turns here
   * @param gap the distance from the anchor within which one may turn all the same
   * @param cuts how often the span has been halved
   */
  private record Known(@Nullable Node branch, double gap, int cuts) {
    static final Known NOTHING = new Known(null, 0, 0);

    Known halved() {
      return new Known(branch, gap, cuts + 1);
    }
  }

  public Examiner(WeightedIntegrand integrand, Reader reader) {
    this(new Sampler(integrand), reader, new Allowance(), false);
    double absolute = reader.accuracy().absolute();
    allowance.log = absolute == 0 ? Double.NEGATIVE_INFINITY : Math.log(absolute);
  }

  private Examiner(Sampler sampler, Reader reader, Allowance allowance, boolean isRecentred) {
    this.isRecentred = isRecentred;
    this.sampler = sampler;
    this.reader = reader;
    this.allowance = allowance;
    integrand = sampler.integrand();
    canProve = integrand.isFormula() && reader.onlySums();
    ends = new Ends(this, sampler, reader);
    sampled = new SampledPieces(sampler, reader, ends);
    zeros = new ZeroSearch(sampled, integrand.callback() != null);
  }

  /** Returns one for another term of the same integral. */
  public Examiner of(Node term) {
    return new Examiner(
        sampler.of(WeightedIntegrand.of(Integrand.of(term))), reader, allowance, isRecentred);
  }

  /** Returns one for the integrand as a formula in the distance from an anchor. */
  Examiner ofDistance(Node formula) {
    return new Examiner(
        sampler.of(WeightedIntegrand.of(Integrand.of(formula))), reader, allowance, true);
  }

  public Sampler sampler() {
    return sampler;
  }

  /** Returns the first pieces of a range. A plain interval is tried whole, as most need no more. */
  public List<Piece> start(Domain domain) {
    List<Anchor> points = domain.points();
    double length = domain.upper() - domain.lower();
    if (points.size() == 2 && length > 0 && Double.isFinite(length) && reader.panel().isEmpty()) {
      Span whole = new Span(points.get(0), 1, 0, length);
      if (integrand.isOnlySampled()) {
        return List.of(sampled.whole(whole, points.get(1)));
      }
      Optional<Piece> piece =
          canProve && integrand.outline().switches().isEmpty()
              ? gauss(whole, integrand.formula(), Known.NOTHING)
              : Optional.empty();
      if (piece.isPresent()) {
        return withSeams(
            List.of(whole, new Span(points.get(1), -1, 0, 0)),
            new ArrayList<>(List.of(piece.get())));
      }
    }
    return examineAll(
        (canProve ? domain.trimmedFor(integrand.outline()) : domain).spans(), Known.NOTHING);
  }

  /** Returns first pieces on a {@link Grid} with a scale and a step. */
  public List<Piece> grid(List<Span> all, double scale, double step) {
    return new Grid(this, ends, reader.reach(), scale, step).pieces(all);
  }

  ZeroSearch zeros() {
    return zeros;
  }

  /** Returns the first pieces of spans that follow each other. */
  List<Piece> examineAll(List<Span> all) {
    return examineAll(all, Known.NOTHING);
  }

  /** Returns the first pieces of one span. */
  public List<Piece> examine(Span span) {
    return examine(span, Known.NOTHING);
  }

  /** Takes an open piece's next step, given the logarithm of the error that the whole may have. */
  public List<Piece> advance(Piece piece, double logAllowed) {
    allowance.log = logAllowed;
    return requireNonNull(piece.next()).take(logAllowed);
  }

  /**
   * Returns the parts of a polynomial piece between some distances, for a reader whose own factor
   * needs more points there.
   */
  public List<Piece> split(Piece piece, double... distances) {
    Polynomial polynomial = (Polynomial) piece.shape();
    Node branch = polynomial.branch();
    return piece.span().cutAt(distances).stream()
        .map(
            part ->
                branch == null
                    ? interpolated(piece, polynomial, part)
                    : sampled.piece(part, branch))
        .toList();
  }

  private static Piece interpolated(Piece piece, Polynomial polynomial, Span part) {
    Polynomial restricted = polynomial.restrictedTo(part);
    return restricted.piece(
        piece.error() * restricted.largest() / polynomial.largest(), 0, piece.basis(), null);
  }

  private List<Piece> examineAll(List<Span> all, Known known) {
    List<Piece> pieces = new ArrayList<>();
    for (Span span : all) {
      pieces.addAll(examine(span, known));
    }
    return withSeams(all, pieces);
  }

  private List<Piece> withSeams(List<Span> all, List<Piece> pieces) {
    if (canProve) {
      Seams.add(all, this, pieces);
    }
    return pieces;
  }

  /**
   * Returns the pieces on both sides of a break. The last of them ends within a rounding of the
   * span.
   */
  private List<Piece> examineAbout(Span span, Anchor inside) {
    List<Span> parts = span.cutAt(inside);
    Span end = span.between(span.far(), span.far());
    return withSeams(
        span.direction() > 0 ? List.of(parts.get(2), end) : List.of(end, parts.get(0)),
        examineAll(parts, Known.NOTHING));
  }

  private List<Piece> examine(Span span, Known inherited) {
    spans++;
    if (integrand.isOnlySampled()) {
      return sampled.first(span);
    }
    if (span.isEndless()) {
      return ends.start(span);
    }
    Known known = inherited;
    if (known.branch == null) {
      BreakFinder.Finding finding = new BreakFinder(integrand.outline()).switchIn(span);
      sampler.countOperations(finding.work());
      Anchor anchor = finding.anchor();
      if (finding.branch() == null) {
        return List.of(
            bounded(
                span,
                Double.POSITIVE_INFINITY,
                any ->
                    anchor != null && !integrand.isNarrow(span)
                        ? examineAbout(span, anchor)
                        : cut(span, inherited)));
      }
      known = new Known(finding.branch(), finding.gap(), known.cuts);
      if (known.gap > 0 && reader.digits().isPresent()) {
        // No gap is short enough here, but the anchor is exact, so there may be shown to be none.
        Span sliver = span.between(0, known.gap);
        if (finding.inGap().stream().allMatch(u -> RecentredEnd.keepsItsSide(u, sliver))) {
          known = new Known(known.branch, 0, known.cuts);
        }
      }
    }
    return withoutSwitches(span, known);
  }

  private List<Piece> withoutSwitches(Span span, Known known) {
    Node branch = requireNonNull(known.branch);
    double logBound = Double.POSITIVE_INFINITY;
    if (canProve) {
      Optional<Piece> piece = gauss(span, branch, known);
      if (piece.isPresent()) {
        return span.near() >= known.gap
            ? List.of(piece.get())
            : List.of(piece.get(), Seams.ofGap(span, known.gap, branch, integrand));
      }
    } else {
      sampler.countEnclosures(SMOOTHNESS_COST);
      SmoothnessCheck.Verdict verdict = SmoothnessCheck.judge(span, branch);
      if (verdict.isSmooth()) {
        return List.of(
            bounded(span, verdict.logBound(), any -> List.of(sampled.piece(span, branch))));
      }
      logBound = verdict.logBound();
    }
    if (span.near() == 0 && !isAnalytic(span.between(0, REGULAR * span.far()), branch)) {
      Optional<List<Piece>> recentred =
          canProve && !isRecentred
              ? RecentredEnd.pieces(this, span, known.gap == 0 ? branch : integrand.formula())
              : Optional.empty();
      return recentred.orElseGet(() -> ends.start(span));
    }
    return List.of(bounded(span, logBound, any -> cut(span, known)));
  }

  private Optional<Piece> gauss(Span span, Node branch, Known known) {
    Piece.Step cut = any -> cut(span, new Known(branch, known.gap, known.cuts));
    if (reader.digits().isPresent()) {
      return new PreciseGaussPieces(sampler, span, branch, reader.digits().get(), cut).first();
    }
    return new GaussPieces(sampler, span, branch, reader.accuracy(), allowance.log, cut).first();
  }

  private static boolean isAnalytic(Span span, Node branch) {
    Disc disc = span.disc(false, 2).image(branch);
    return disc.logLargest() < disc.logTypical() + LOG_ROOMY
        || disc.logLargest() == Double.NEGATIVE_INFINITY;
  }

  /**
   * Cuts a span that is not smooth: at a singularity if one shows, and else in halves. Where
   * halving cannot help, since the enclosures have lost the formula, the span is sampled.
   */
  private List<Piece> cut(Span span, Known known) {
    sampler.countOperations(CUT_COST);
    Node branch = known.branch;
    boolean canCut = !integrand.isNarrow(span);
    if (canProve && branch != null && span.near() >= known.gap) {
      Optional<List<Piece>> waves = reader.oscillatingSpan(this, span, branch);
      if (waves.isPresent()) {
        return waves.get();
      }
    }
    if (known.cuts >= CUTS_TO_A_SINGULARITY && branch != null && canCut) {
      Optional<Anchor> anchor = new BreakFinder(integrand.outline()).singularityIn(span);
      sampler.countEnclosures(
          anchor.isPresent() ? Long.SIZE : 2 * integrand.outline().singularities().size());
      if (anchor.isPresent()) {
        return examineAbout(span, anchor.get());
      }
    }
    boolean isBlind =
        branch != null
            && (span.isBlind() || known.cuts >= CUTS_TO_BLINDNESS)
            && !isAnalytic(span.between(span.middle(), span.middle()), branch);
    if ((isBlind || !canCut) && reader.digits().isPresent()) {
      return List.of(Piece.bounded(span, integrand.logBound(span), Basis.BLIND, null));
    }
    if (isBlind || !canCut || (span.isBlind() && branch == null)) {
      return List.of(sampled.piece(span, branch == null ? integrand.formula() : branch));
    }
    return examineAll(span.halves(), known.halved());
  }

  /** Returns a span that has no values yet, with the best bound that is worth having. */
  private Piece bounded(Span span, double ofDiscs, Piece.Step next) {
    if (canProve && spans < UNBOUNDED_SPANS) {
      return Piece.pending(span, next);
    }
    sampler.countEnclosures(BOUNDS_COST);
    Bounds values = span.bounds().image(integrand.formula());
    if (canProve && !values.isUndefined()) {
      Basis basis =
          values.logLargest() == Double.POSITIVE_INFINITY
              ? Basis.ROUGH
              : values.isPartial() ? Basis.PARTIAL : Basis.ofBound(integrand);
      return Piece.enclosed(span, values, span.exactLength(), basis, next);
    }
    double ofFormulas = Math.min(ofDiscs, integrand.logBoundOfFormulas(span));
    if (reader.panel().isPresent() && span.near() > FAR_OUT) {
      // Far out, intervals cannot follow exponents that cancel, but the formula's expansion can.
      Expansion tail =
          span.between(span.near(), Double.POSITIVE_INFINITY).expansion(integrand.formula(), true);
      ofFormulas = tail.isSteady() ? Math.min(ofFormulas, tail.integral(0).logBound()) : ofFormulas;
    }
    double logBound = integrand.logBound(span, ofFormulas);
    if (values.isUndefined()) {
      return Piece.fault(
          span,
          span.distance(0),
          Double.NaN,
          integrand.hasWeight() ? logBound : Double.POSITIVE_INFINITY);
    }
    Basis basis = ofFormulas == Double.POSITIVE_INFINITY ? Basis.ROUGH : Basis.WEIGHTED;
    return Piece.bounded(
        span,
        logBound,
        basis,
        integrand.callback() == null ? next : any -> probed(span, logBound - LOG_RANGE, next));
  }

  /** Where the weight is negligible, a few values show whether the callback makes up for that. */
  private List<Piece> probed(Span span, double ofWeight, Piece.Step next) {
    if (!(ofWeight + CALLBACK_MARGIN + Math.log(sampled.largestCallback()) < allowance.log)) {
      return next.take(allowance.log);
    }
    double[] distances = new double[CALLBACK_PROBES + 1];
    Arrays.setAll(distances, j -> span.distance(2.0 * j / CALLBACK_PROBES - 1));
    double largest =
        sampler
            .at(new Sampler.Places(span, 0, distances, false), Sampler.Width.DOUBLE)
            .largestCallback();
    return List.of(
        Piece.bounded(span, ofWeight + CALLBACK_MARGIN + Math.log(largest), Basis.SAMPLED, next));
  }
}
