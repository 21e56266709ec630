package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Fitter;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An integral over one span from values alone, by Clenshaw and Curtis's rule. Its error is taken to
 * be the last Chebyshev coefficients, which is that of the polynomial and mostly far above that of
 * its integral.
 *
 * <p>If that is too large, the degree is doubled where the coefficients fall fast enough. Otherwise
 * the span is cut where the values are roughest, so that what one point has seen is never lost.
 */
final class SampledParts {
  /**
   * The degree of a first look, of a span that has been cut, and the highest. Fitted: with a lower
   * first one, peaks of the public table are missed.
   */
  private static final int FIRST = 32;

  private static final int LEAST = 16;
  static final int MOST = 128;

  /** The last coefficients of mere rounding add up to this many times it. */
  private static final double NOISES = 6;

  /** The rounding of a weight, a value, the slope and the sum. */
  private static final double ROUNDING = 4 * EPSILON;

  /**
   * After so many cuts at one rough place, it is searched for a break. It bears on speed alone, as
   * do the next two.
   */
  private static final int CUTS_TO_A_SEARCH = 2;

  /** The break is sought within so many points of the roughest. */
  private static final int LOCATING = 4;

  /** A rough end is cut off at this share of the span. */
  private static final double END_SHARE = 1.0 / 8;

  /**
   * Code that has given nothing but 0 is looked at in so many parts before its integral is taken to
   * be 0.
   */
  private static final int ZERO_PARTS = 64;

  /**
   * Once a first look has failed, a span has this degree for each length of the whole. Fitted: with
   * less, the narrowest of three peaks in the public table is missed.
   */
  private static final double DENSITY = 90;

  /** A break nearer to an end than so many doubles is at that end. */
  private static final int MARGIN_ULPS = 64;

  /** The largest value of a resolved polynomial is taken to be within this many times its mean. */
  private static final double PEAKED = 4;

  /**
   * Fitted: at a rough place, the last coefficients count so many times. With less, estimates at
   * weak poles are false.
   */
  private static final double AT_A_POLE = 4;

  /**
   * Fitted: roughness that outlasts so many cuts is noise. A cut beside a kink leaves both sides
   * rough too, but not so often.
   */
  private static final int CUTS_TO_NOISE = 3;

  private final @Nullable WaveProduct product;
  private final Sampler sampler;
  private final EndParts ends;
  private double typicalCode;

  /**
   * The longest span that has had a first look; infinite beside a formula, which shows its own
   * features.
   */
  private double extent = Double.POSITIVE_INFINITY;

  private boolean hasSeenAnything;

  SampledParts(@Nullable Oscillation wave, Sampler sampler, EndParts ends) {
    product = wave == null ? null : new WaveProduct(wave);
    this.sampler = sampler;
    this.ends = ends;
  }

  /** Returns the largest value that the code has had where the weight matters. */
  double typicalCode() {
    return typicalCode;
  }

  /** Returns a whole interval of code, which ends at another anchor. */
  Part whole(Span span, Anchor end) {
    extent = span.length();
    return judged(
        new PanelValues(sampler, span, Node.ONE, true, FIRST), new History(end, 0, true, 0, 0));
  }

  /** Returns the first look at a span of code that has no formula beside it. */
  List<Part> first(Span span, Weighting weight) {
    extent =
        Double.isFinite(extent) || span.near() > 0
            ? extent
            : span.isEndless() ? weight.spread() : span.length();
    if (!span.isEndless()) {
      return List.of(part(span, Node.ONE, FIRST, History.FIRST));
    }
    if (product != null || sampler.integrand().logFactor() != null) {
      return ends.start(span);
    }
    double knee = Math.max(weight.spread(), Math.abs(span.anchor().value())) * 2 * Span.MIDDLE;
    return List.of(
        part(span.between(0, knee), Node.ONE, FIRST, History.FIRST),
        part(span.between(knee, span.far()), Node.ONE, FIRST, History.FIRST));
  }

  /** Returns a span on which a branch of the formulas is smooth, or cannot be seen into. */
  Part part(Span span, Node branch) {
    return part(span, branch, LEAST, History.NONE);
  }

  /**
   * How a span came to be.
   *
   * @param end the anchor at its far end, if there is one
   * @param streak how often running it has been cut at one rough place
   * @param isFirst whether it is a first look
   * @param roughness that of the span that it was cut from, or 0
   * @param level how many cuts running have left that as it was
   */
  private record History(
      @Nullable Anchor end, int streak, boolean isFirst, double roughness, int level) {
    static final History FIRST = new History(null, 0, true, 0, 0);
    static final History NONE = new History(null, 0, false, 0, 0);
  }

  private Part part(Span span, Node branch, int degree, History history) {
    return judged(new PanelValues(sampler, span, branch, false, degree), history);
  }

  private Part judged(PanelValues samples, History history) {
    int last = samples.degree();
    double magnitude = 0;
    double variation = 0;
    double tail = 0;
    double[][] values = product == null ? samples.taken : new double[samples.taken.length][];
    double real = 0;
    double imaginary = 0;
    double[] leading = samples.taken[0];
    double[] lastTerms = leading;
    for (int p = 0; p < values.length; p++) {
      double[] v = samples.values(p);
      if (product != null) {
        values[p] = v;
      }
      double sum = 0;
      double before = v[0];
      for (int j = 0; j <= last; j++) {
        double term = samples.panel.weight(j) * v[j];
        sum += term;
        magnitude += Math.abs(term);
        variation += Math.abs(v[j] - before);
        before = v[j];
      }
      real = p == 0 ? sum : real;
      imaginary = p == 0 ? 0 : sum;
      double[] terms = samples.panel.lastCoefficients(v);
      double own = ChebyshevPanel.size(terms);
      leading = own < tail ? leading : v;
      lastTerms = own < tail ? lastTerms : terms;
      tail += own;
    }
    if (!Double.isFinite(magnitude + tail)) {
      return Part.pending(samples.span, any -> broken(samples, history));
    }
    // About the largest value, which would take a slower loop.
    double largest = magnitude + Math.min(variation / 2, PEAKED * magnitude);
    typicalCode = samples.code > typicalCode ? samples.code : typicalCode;
    hasSeenAnything |= largest > 0;
    if (largest == 0 && history.isFirst && !sampler.integrand().hasFormula()) {
      return Part.pending(samples.span, any -> ofZeros(samples));
    }
    // Code rounds its argument as well as its value.
    Span span = samples.span;
    double ofArgument =
        sampler.integrand().isFormula() || span.isEndless()
            ? 0
            : variation * EPSILON * (Math.abs(span.anchor().value()) + span.far()) / span.length();
    double noise = samples.noise + EPSILON * largest + (largest > 0 ? Double.MIN_VALUE : 0);
    boolean isSettled = tail <= NOISES * (noise + ofArgument);
    double error =
        isSettled
            ? Math.min(tail, noise + ofArgument)
            : history.streak > 0 ? AT_A_POLE * tail : tail;
    Caveat.Basis basis =
        sampler.integrand().code() == null && sampler.integrand().logFactor() != null
            ? Caveat.Basis.WEIGHTED
            : sampler.integrand().isFormula() ? Caveat.Basis.BLIND : Caveat.Basis.SAMPLED;
    Roughness roughness = new Roughness(leading, lastTerms, tail / largest);
    Part.Step next =
        isSettled || isNarrow(span)
            ? null
            : logAllowed ->
                next(samples, roughness, history, Math.exp(logAllowed - samples.logUnit) / error);
    if (product != null) {
      return product.times(samples, values, error, samples.noise, next);
    }
    return new Part(
        span,
        new ComplexNumber(real, imaginary),
        magnitude,
        error,
        ROUNDING * magnitude + samples.noise,
        samples.logUnit,
        basis,
        next);
  }

  private boolean isNarrow(Span span) {
    return !span.isEndless() && Fitter.isNarrow(sampler.integrand(), span);
  }

  /**
   * Takes the next step.
   *
   * @param gain by how much the error must fall, as a share of itself
   */
  private List<Part> next(PanelValues samples, Roughness roughness, History history, double gain) {
    int last = samples.degree();
    if (last < MOST && roughness.isWorthDoubling(gain)) {
      return List.of(judged(samples.doubled(sampler), history));
    }
    Roughness.Peak roughest = roughness.peak();
    int peak = roughest.index();
    if (samples.isAtAnchor(peak)
        && !samples.span.isLogarithmic()
        && samples.isFinite(peak)
        && sampler.integrand().code() != null
        && EndNoise.isAt(sampler, samples, roughness.values(), peak)) {
      return List.of(judged(samples.without(peak), history));
    }

    Span span = samples.span;
    boolean isLocal = roughest.standsOut() || last == LEAST;
    if (span.isEndless()) {
      return peak >= last - 1
          ? ends.start(span)
          : cut(samples, roughness, history, samples.distance(Math.max(peak, last / 2)), 0);
    }
    boolean isAtEnd = (peak <= 1 && span.near() == 0) || (peak >= last - 1 && history.end != null);
    Optional<List<Part>> ofEnd =
        isAtEnd && sampler.integrand().code() != null
            ? singularEnd(samples, history.end, peak <= 1)
            : Optional.empty();
    if (ofEnd.isPresent()) {
      return ofEnd.get();
    }
    boolean isInside = peak > 0 && peak < last;
    if (isLocal
        && history.streak >= CUTS_TO_A_SEARCH
        && history.streak % CUTS_TO_A_SEARCH == 0
        && sampler.integrand().code() != null) {
      OptionalDouble x =
          BreakLocator.find(
              sampler,
              span,
              samples.distance(Math.max(0, peak - LOCATING)),
              samples.distance(Math.min(last, peak + LOCATING)));
      if (x.isPresent() && isWellInside(span, x.getAsDouble())) {
        return around(samples, history, x.getAsDouble());
      }
    }
    double at =
        !isLocal
            ? span.distance(2 * Span.MIDDLE - 1)
            : isInside
                ? samples.distance(peak)
                : span.distance(peak == 0 ? 2 * END_SHARE - 1 : 1 - 2 * END_SHARE);
    List<Part> parts = cut(samples, roughness, history, at, isLocal ? history.streak + 1 : 0);

    boolean isNoise =
        sampler.integrand().code() != null
            && history.level >= CUTS_TO_NOISE
            && Refiner.isNoise(
                roughness.share(),
                parts.get(0).error() / parts.get(0).magnitude(),
                parts.get(1).error() / parts.get(1).magnitude());
    return isNoise ? List.of(parts.get(0).then(null), parts.get(1).then(null)) : parts;
  }

  /**
   * Returns the parts of a span whose code goes as a broken power at its own anchor, or at the
   * other end.
   */
  private Optional<List<Part>> singularEnd(
      PanelValues samples, @Nullable Anchor end, boolean isOwn) {
    Span span = samples.span;
    Span from =
        new Span(
            isOwn ? span.anchor() : requireNonNull(end),
            isOwn ? span.direction() : -span.direction(),
            0,
            span.far() * (end == null ? 1 : Span.MIDDLE));
    if (new Fitter(sampler, LegendrePanel.SHORT).isRegularAtAnchor(from)) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>(ends.start(from));
    if (end != null) {
      double rest = span.far() - from.far();
      parts.add(
          part(
              isOwn ? new Span(end, -1, 0, rest) : span.between(0, rest),
              samples.branch,
              LEAST,
              History.NONE));
    }
    return Optional.of(parts);
  }

  private static boolean isWellInside(Span span, double x) {
    double distance = span.direction() * (x - span.anchor().value());
    return Math.min(distance - span.near(), span.far() - distance) > MARGIN_ULPS * Math.ulp(x);
  }

  private List<Part> cut(
      PanelValues samples, Roughness roughness, History history, double at, int streak) {
    Span span = samples.span;
    History next =
        new History(
            null,
            streak,
            false,
            roughness.share(),
            Refiner.isNoise(history.roughness, roughness.share(), roughness.share())
                ? history.level + 1
                : 0);
    Span far =
        history.end == null
            ? span.between(at, span.far())
            : new Span(history.end, -span.direction(), 0, span.far() - at);
    Span near = span.between(span.near(), at);
    return List.of(
        part(near, samples.branch, degreeOf(near), next),
        part(far, samples.branch, degreeOf(far), next));
  }

  /** A function with one narrow feature may have more, so it is looked at closely everywhere. */
  private int degreeOf(Span span) {
    int degree = span.isEndless() ? FIRST : LEAST;
    while (degree < MOST
        && !span.isEndless()
        && degree < DENSITY * span.length() / Math.max(extent, span.far())) {
      degree *= 2;
    }
    return degree;
  }

  /** Returns the parts on both sides of a break. */
  private List<Part> around(PanelValues samples, History history, double x) {
    Anchor anchor = Anchor.at(x);
    List<Span> spans =
        history.end == null
            ? samples.span.cutAt(anchor)
            : new Domain(List.of(samples.span.anchor(), anchor, history.end)).spans();
    List<Part> parts = new ArrayList<>();
    for (Span span : spans) {
      parts.add(part(span, samples.branch, degreeOf(span), History.NONE));
    }
    // A jump may lie anywhere between the points next to the anchor.
    double largest = 0;
    for (int j = 0; j <= samples.degree(); j++) {
      largest =
          samples.isFinite(j) && !samples.isAtAnchor(j)
              ? Math.max(largest, samples.abs(j))
              : largest;
    }
    double length =
        samples.span.isEndless()
            ? x
            : samples.span.isLogarithmic()
                ? Math.abs(x - samples.span.anchor().value())
                : samples.span.length();
    parts.add(
        Part.bounded(
            spans.get(1).between(0, 0),
            samples.logUnit + Math.log(2 * largest / Math.abs(length) * Math.ulp(x)),
            Caveat.Basis.SAMPLED,
            null));
    return parts;
  }

  /** Looks harder at code that has been 0 at every point so far. */
  private List<Part> ofZeros(PanelValues samples) {
    Span span = samples.span;
    if (hasSeenAnything) {
      return List.of(Part.bounded(span, Double.NEGATIVE_INFINITY, Caveat.Basis.SAMPLED, null));
    }
    Span finite =
        span.isEndless()
            ? span.between(
                span.near(), span.near() * Weighting.SAMPLED_SPREADS * Weighting.SAMPLED_SPREADS)
            : span;
    double[] cuts = new double[ZERO_PARTS - 1];
    Arrays.setAll(cuts, j -> finite.distance(2 * (j + 2 * Span.MIDDLE) / ZERO_PARTS - 1));
    List<Part> parts = new ArrayList<>();
    for (Span piece : span.cutAt(cuts)) {
      parts.add(
          judged(
              new PanelValues(
                  sampler,
                  piece,
                  Node.ONE,
                  samples.endsAtAnchor && piece.far() == span.far(),
                  MOST),
              History.NONE));
    }
    return parts;
  }

  /**
   * A single point that is no number is a break. A stretch of them counts as 0, with an error that
   * is as large as the values beside it.
   */
  private List<Part> broken(PanelValues samples, History history) {
    Span span = samples.span;
    int last = samples.degree();
    int[] bad = IntStream.rangeClosed(0, last).filter(j -> !samples.isFinite(j)).toArray();
    int[] inner = Arrays.stream(bad).filter(j -> !samples.isAtAnchor(j)).toArray();
    if (inner.length == 0) {
      return List.of(Part.bounded(span, Double.POSITIVE_INFINITY, Caveat.Basis.OVERFLOWING, null));
    }
    int first = inner[0];
    double x = span.x(samples.distance(first));
    if (inner.length == 1
        && !span.isEndless()
        && !(samples.isAtAnchor(first - 1) && bad[0] == 0)
        && isWellInside(span, x)) {
      return around(samples, history, x);
    }
    Caveat.Basis basis = Gap.basis(samples.abs(first));
    Span place = span.between(samples.distance(first), span.far());
    boolean isFarPart = bad[0] > 0 && bad.length == last + 1 - bad[0];
    boolean isNearPart = bad[bad.length - 1] < last && bad.length == bad[bad.length - 1] + 1;
    if (!isFarPart && !isNearPart) {
      double logBound =
          sampler.integrand().hasWeight() && !span.isEndless()
              ? sampler.integrand().weight().logBound(span)
              : Double.POSITIVE_INFINITY;
      return List.of(Part.bounded(place, logBound, basis, null));
    }
    Gap gap =
        Gap.between(
            sampler,
            span,
            samples.branch,
            samples.distance(isFarPart ? bad[0] - 1 : bad.length),
            samples.distance(isFarPart ? bad[0] : bad.length - 1));
    return gap.rest().length() > 0
        ? List.of(
            gap.part(),
            judged(
                new PanelValues(
                    sampler, gap.rest(), samples.branch, samples.endsAtAnchor && !isFarPart, FIRST),
                History.NONE))
        : List.of(gap.part());
  }
}
