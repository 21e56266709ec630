package io.github.nearquad.quadrature.pieces;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a span into a {@link Polynomial} from its values alone. The error is taken to be the size
 * of the last coefficients, which is that of the polynomial and mostly far above that of its
 * integral.
 *
 * <p>If that is too large and the coefficients fall fast, the degree is doubled, or the span is
 * halved where the reader has fixed the degree. If it is the callback's {@link Noise}, nothing more
 * can be done. Otherwise the span is cut where the values are roughest, so that what one point has
 * seen is not lost, and a rough place that stays is searched for a break.
 */
final class SampledPieces {
  /**
   * The degree of a first look. Fitted: with a lower one, {@code
   * PublicIntegralsTest.everyRowThatSamplesCanShowIsRightAsCode} misses a peak.
   */
  private static final int FIRST_DEGREE = 32;

  /** The degree of a span that has been cut. It bears on speed alone. */
  private static final int LEAST_DEGREE = 16;

  /** The highest degree, past which cutting is quicker. */
  private static final int MOST_DEGREE = 128;

  /**
   * Once a first look has failed, a span gets this degree for each length of the whole range.
   * Fitted: with less, {@code PublicIntegralsTest.everyRowThatSamplesCanShowIsRightAsCode} misses
   * the narrowest of three peaks.
   */
  private static final double DENSITY = 90;

  /** A rough place is searched for a break after so many cuts. It bears on speed alone. */
  private static final int CUTS_TO_A_SEARCH = 2;

  /**
   * Where values are gathered, cuts share their calls, and a search for a break or for noise does
   * not. So that waits until the cuts would have settled a jump. It bears on speed alone.
   */
  private static final int CUTS_WHILE_GATHERING = 17;

  /**
   * Loud noise waits for so many values, which those cuts take about one break. It bears on speed
   * alone.
   */
  private static final int VALUES_WHILE_GATHERING = 700;

  /** The break is sought within so many points of the roughest. It bears on speed alone. */
  private static final int SEARCH_POINTS = 4;

  /** Roughness that has outlasted so many cuts is tested for noise. It bears on speed alone. */
  private static final int CUTS_TO_NOISE = 3;

  /** A rough end is cut off at this share of the span. It bears on speed alone. */
  private static final double END_SHARE = 1.0 / 8;

  /** A break nearer to an end than so many doubles is at that end. */
  private static final int MARGIN_ULPS = 64;

  /**
   * At a rough place, the last coefficients count so many times. Fitted: with less, {@code
   * IntegratorTest.aWeakPoleOfACallbackIsWithinItsEstimate} fails.
   */
  private static final double AT_A_POLE = 4;

  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Reader reader;
  private final @Nullable LobattoPanel fixed;
  private final Ends ends;
  private double largestCallback;
  private boolean hasSeenAnything;

  /** The first span that was looked at; infinite beside a formula, which shows its own features. */
  private double extent = Double.POSITIVE_INFINITY;

  /**
   * How a span came to be.
   *
   * @param end the anchor at its far end, if there is one
   * @param streak how often in a row it has been cut at one rough place
   * @param cuts how often it has been cut in all
   */
  private record History(@Nullable Anchor end, int streak, int cuts) {
    static final History NONE = new History(null, 0, 0);
  }

  SampledPieces(Sampler sampler, Reader reader, Ends ends) {
    this.sampler = sampler;
    this.reader = reader;
    this.ends = ends;
    integrand = sampler.integrand();
    fixed = reader.panel().orElse(null);
  }

  /** Returns the largest value that the callback has had where the weight matters. */
  double largestCallback() {
    return largestCallback;
  }

  /** Returns whether any sample so far was other than 0. */
  boolean hasSeenAnything() {
    return hasSeenAnything;
  }

  /** Returns the first look at a whole interval, which ends at another anchor. */
  Piece whole(Span span, Anchor end) {
    extent = span.length();
    return sampled(points(span, FIRST_DEGREE, true), Node.ONE, null, new History(end, 0, 0));
  }

  /** Returns the first look at a span that has no formula to go by. */
  List<Piece> first(Span span) {
    if (Double.isInfinite(extent) && span.near() == 0) {
      extent = span.isEndless() ? reader.spread() : span.length();
    }
    if (!span.isEndless()) {
      return List.of(piece(span, Node.ONE, FIRST_DEGREE, History.NONE));
    }
    if (!reader.onlySums() || integrand.logFactor() != null) {
      return ends.start(span);
    }
    double knee = Math.max(reader.spread(), Math.abs(span.anchor().value())) * 2 * Span.MIDDLE;
    return List.of(
        piece(span.between(0, knee), Node.ONE, FIRST_DEGREE, History.NONE),
        piece(span.between(knee, span.far()), Node.ONE, FIRST_DEGREE, History.NONE));
  }

  /** Returns a span on which a branch of the formulas is smooth, or cannot be seen into. */
  Piece piece(Span span, Node branch) {
    return piece(span, branch, LEAST_DEGREE, History.NONE);
  }

  /** Returns a span with as many points as one panel can have. */
  Piece closely(Span span, Node branch, boolean endsAtAnchor) {
    return sampled(points(span, MOST_DEGREE, endsAtAnchor), branch, null, History.NONE);
  }

  private Piece piece(Span span, Node branch, int degree, History history) {
    return sampled(points(span, degree, false), branch, null, history);
  }

  private PanelPoints points(Span span, int degree, boolean endsAtAnchor) {
    return new PanelPoints(
        integrand, span, fixed == null ? ChebyshevPanel.of(degree) : fixed, endsAtAnchor);
  }

  private Piece sampled(
      PanelPoints points, Node branch, @Nullable PanelValues coarse, History history) {
    if (!reader.gathers()) {
      return judged(new PanelValues(sampler, points, branch, coarse), history);
    }
    Piece.Step step =
        any -> List.of(judged(new PanelValues(sampler, points, branch, coarse), history));
    return Piece.pending(
        points.span(), new Piece.Awaiting(points.asX(points.offsets(coarse != null)), step));
  }

  private Piece judged(PanelValues samples, History history) {
    Polynomial polynomial = samples.polynomial();
    if (!polynomial.isFinite()) {
      hasSeenAnything = true;
      return Piece.pending(samples.span, any -> broken(samples, history));
    }
    largestCallback = Math.max(largestCallback, samples.largestCallback());
    hasSeenAnything |= polynomial.largest() > 0;
    boolean isSettled = polynomial.isSettled();
    double error = polynomial.error() * (history.streak > 0 && !isSettled ? AT_A_POLE : 1);
    Basis basis =
        integrand.callback() != null
            ? Basis.SAMPLED
            : integrand.isFormula() ? Basis.BLIND : Basis.WEIGHTED;
    Piece.Step next =
        isSettled || integrand.isNarrow(samples.span)
            ? null
            : logAllowed ->
                next(
                    samples, polynomial, history, Math.exp(logAllowed - samples.logUnit()) / error);
    return polynomial.piece(error, samples.formulaNoise(), basis, next);
  }

  /**
   * Takes the next step.
   *
   * @param gain the factor by which the error must shrink
   */
  private List<Piece> next(
      PanelValues samples, Polynomial polynomial, History history, double gain) {
    Roughness roughness = new Roughness(polynomial);
    int doublings = doublings(polynomial);
    if (fixed == null
        ? doublings > 0 && roughness.convergesWithin(gain, doublings)
        : roughness.isGeometric() || integrand.isFormula()) {
      return finer(samples, history);
    }
    if (mayBeNoise(polynomial, roughness, history)
        && Noise.explains(sampler, samples, polynomial, history.cuts >= CUTS_TO_NOISE)) {
      return List.of(polynomial.frozen().piece(polynomial.error(), 0, Basis.NOISY, null));
    }
    if (doublings > 0 && polynomial.roughness() > Noise.FAINT && roughness.swings()) {
      return finer(samples, history);
    }
    return roughEnd(samples, history, roughness.peak())
        .orElseGet(() -> atRoughest(samples, roughness, history));
  }

  private static int doublings(Polynomial polynomial) {
    return Integer.numberOfTrailingZeros(
        Integer.highestOneBit(MOST_DEGREE / polynomial.panel().degree()));
  }

  private List<Piece> finer(PanelValues samples, History history) {
    return fixed == null
        ? List.of(sampled(samples.points.doubled(), samples.branch, samples, history))
        : cut(samples, history, samples.span.middle(), 0);
  }

  /** Spares the values of a measurement where the roughness is more likely a feature. */
  private boolean mayBeNoise(Polynomial polynomial, Roughness roughness, History history) {
    boolean isQuiet = polynomial.roughness() < Noise.LOUD;
    return integrand.callback() != null
        && !roughness.isGeometric()
        && !polynomial.span().isEndless()
        && (roughness.standsOut()
            ? isQuiet && history.streak > (reader.gathers() ? CUTS_WHILE_GATHERING : CUTS_TO_NOISE)
            : isQuiet
                || (history.cuts > CUTS_TO_NOISE
                    && (!reader.gathers() || sampler.evaluations() > VALUES_WHILE_GATHERING)));
  }

  /**
   * Hands a span to {@link Ends} if it is roughest at an anchor, and is singular or noisy there.
   */
  private Optional<List<Piece>> roughEnd(PanelValues samples, History history, int peak) {
    Span span = samples.span;
    boolean isOwn = peak <= 1 && span.near() == 0;
    boolean isFar = peak >= samples.degree() - 1;
    if (span.isEndless()) {
      return isFar
          ? Optional.of(ends.ifNoisy(span).orElseGet(() -> ends.start(span)))
          : Optional.empty();
    }
    Anchor other = history.end;
    if (integrand.callback() == null || !(isOwn || (isFar && other != null))) {
      return Optional.empty();
    }
    Span end =
        new Span(
            isOwn ? span.anchor() : requireNonNull(other),
            isOwn ? span.direction() : -span.direction(),
            0,
            span.far() * (other == null ? 1 : Span.MIDDLE));
    Optional<List<Piece>> pieces = ends.ifSingularOrNoisy(end);
    if (pieces.isEmpty() || other == null) {
      return pieces;
    }
    Span rest =
        new Span(isOwn ? other : span.anchor(), -end.direction(), 0, span.far() - end.far());
    List<Piece> all = new ArrayList<>(pieces.get());
    all.add(piece(rest, samples.branch));
    return Optional.of(all);
  }

  private List<Piece> atRoughest(PanelValues samples, Roughness roughness, History history) {
    Span span = samples.span;
    int peak = roughness.peak();
    int last = samples.degree();
    if (span.isEndless()) {
      return cut(samples, history, samples.distance(Math.max(peak, last / 2)), 0);
    }
    // Few coefficients cannot make one place stand out, and a fixed panel has no other way on.
    if (!roughness.standsOut() && last > LEAST_DEGREE && fixed == null) {
      return cut(samples, history, span.middle(), 0);
    }
    if (history.streak > (reader.gathers() ? CUTS_WHILE_GATHERING : 0)
        && history.streak % CUTS_TO_A_SEARCH == 0
        && integrand.callback() != null) {
      OptionalDouble x =
          BreakLocator.find(
              sampler,
              span,
              samples.distance(Math.max(0, peak - SEARCH_POINTS)),
              samples.distance(Math.min(last, peak + SEARCH_POINTS)));
      if (x.isPresent() && isWellInside(span, x.getAsDouble())) {
        return around(samples, history, x.getAsDouble());
      }
    }
    double at =
        peak > 0 && peak < last
            ? samples.distance(peak)
            : span.distance(peak == 0 ? 2 * END_SHARE - 1 : 1 - 2 * END_SHARE);
    return cut(samples, history, at, history.streak + 1);
  }

  private static boolean isWellInside(Span span, double x) {
    double distance = span.direction() * (x - span.anchor().value());
    return Math.min(distance - span.near(), span.far() - distance) > MARGIN_ULPS * Math.ulp(x);
  }

  private List<Piece> cut(PanelValues samples, History history, double at, int streak) {
    Span span = samples.span;
    History next = new History(null, streak, history.cuts + 1);
    Span near = span.between(span.near(), at);
    Span far =
        history.end == null
            ? span.between(at, span.far())
            : new Span(history.end, -span.direction(), 0, span.far() - at);
    return List.of(
        piece(near, samples.branch, degreeOf(near), next),
        piece(far, samples.branch, degreeOf(far), next));
  }

  /** A function with one narrow feature may have more, so it is looked at closely everywhere. */
  private int degreeOf(Span span) {
    if (span.isEndless()) {
      return FIRST_DEGREE;
    }
    int degree = LEAST_DEGREE;
    while (degree < MOST_DEGREE
        && degree < DENSITY * span.length() / Math.max(extent, span.far())) {
      degree *= 2;
    }
    return degree;
  }

  /** Returns the pieces on both sides of a break, which becomes an anchor. */
  private List<Piece> around(PanelValues samples, History history, double found) {
    Span whole = samples.span;
    double x = BreakLocator.rounded(sampler, found, each -> isWellInside(whole, each));
    Anchor anchor = Anchor.at(x);
    List<Span> spans =
        history.end == null
            ? whole.cutAt(anchor)
            : new Domain(List.of(whole.anchor(), anchor, history.end)).spans();
    List<Piece> pieces = new ArrayList<>();
    for (Span span : spans) {
      pieces.add(piece(span, samples.branch, degreeOf(span), new History(null, 0, history.cuts)));
    }
    // A jump may lie anywhere between the doubles next to the anchor.
    double largest = 0;
    for (int j = 0; j <= samples.degree(); j++) {
      boolean counts = Double.isFinite(samples.abs(j)) && !samples.isAtAnchor(j);
      largest = counts ? Math.max(largest, samples.abs(j)) : largest;
    }
    double slope = whole.isLogarithmic() ? Math.abs(x - whole.anchor().value()) : whole.length();
    double logJump = samples.logUnit() + Math.log(2 * largest / slope * Math.ulp(x));
    pieces.add(Piece.bounded(new Span(anchor, 1, 0, 0), logJump, Basis.SAMPLED, null));
    return pieces;
  }

  /**
   * A single point that gives no number is a break. A stretch of them at either end of the span is
   * a {@link Gap}.
   */
  private List<Piece> broken(PanelValues samples, History history) {
    Span span = samples.span;
    int last = samples.degree();
    int[] bad =
        IntStream.rangeClosed(0, last).filter(j -> !Double.isFinite(samples.abs(j))).toArray();
    int[] inner = Arrays.stream(bad).filter(j -> !samples.isAtAnchor(j)).toArray();
    if (inner.length == 0) {
      // The values are numbers, but their sum is none.
      return List.of(
          Piece.fault(span, span.near(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    int first = inner[0];
    double x = span.x(samples.distance(first));
    if (inner.length == 1
        && !span.isEndless()
        && !(samples.isAtAnchor(first - 1) && bad[0] == 0)
        && isWellInside(span, x)) {
      return around(samples, history, x);
    }
    boolean isFarPart = bad[0] > 0 && bad.length == last + 1 - bad[0];
    boolean isNearPart = bad[bad.length - 1] < last && bad.length == bad[bad.length - 1] + 1;
    if (!isFarPart && !isNearPart) {
      double logBound =
          integrand.hasWeight() && !span.isEndless()
              ? integrand.weight().logBound(span)
              : Double.POSITIVE_INFINITY;
      return List.of(Piece.fault(span, samples.distance(first), samples.abs(first), logBound));
    }
    Gap gap =
        Gap.between(
            sampler,
            span,
            samples.branch,
            samples.distance(isFarPart ? bad[0] - 1 : bad.length),
            samples.distance(isFarPart ? bad[0] : bad.length - 1));
    if (!(gap.rest().length() > 0)) {
      return List.of(gap.piece());
    }
    boolean endsAtAnchor = samples.points.endsAtAnchor() && !isFarPart;
    PanelPoints rest = points(gap.rest(), FIRST_DEGREE, endsAtAnchor);
    return List.of(gap.piece(), sampled(rest, samples.branch, null, History.NONE));
  }
}
