package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.INVISIBLE;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A sliver or a tail towards whose end a callback drowns in its own rounding, as 1 / √(cos x − cos
 * a) does next to a, or ln(1 + 1/x²) far out. Past the noise its values look smooth again, but are
 * wrong. So they are not used, and the end is extrapolated from before the noise.
 *
 * <ol>
 *   <li>Clusters of points on the way to the end show whether there is {@link Noise} that matters.
 *   <li>If so, the way is sampled in spans of a fixed ratio, until the noise hides the function. A
 *       span that is far rougher than the noise has a real feature, and only those after the last
 *       such span are kept.
 *   <li>A {@link Continuation} extrapolates those.
 * </ol>
 */
final class NoisyEnd {
  /** Just above 2, so that each span is logarithmic and no edge is a round number. */
  static final double RATIO = 1 / Span.MIDDLE;

  /** A cluster is taken at every so many spans, which no rise of the noise can slip through. */
  private static final int SPANS_PER_CLUSTER = 4;

  /** The way has at most so many spans, after which less than ε of a bounded function is left. */
  private static final int MOST_SPANS = 60;

  /**
   * A cluster's width as a share of its distance. It shows noise up to a tenth of that, and a wave
   * only from 10,000 radians on.
   */
  private static final double CLUSTER = 1e-5;

  /** A cluster is at least so many doubles wide, so that its points are distinct. */
  private static final double CLUSTER_ULPS = 32;

  /** A span starts at least so many doubles from its anchor, so that its points are distinct. */
  private static final double FEWEST_ULPS = 1024;

  /** A relative noise above this is not the rounding of a few operations, but cancellation. */
  private static final double EVIDENT = 128 * EPSILON;

  /** Noise belongs to the end if it grows by more than this on the way, which chance does not. */
  private static final double GROWTH = 30;

  /** With this relative noise, nearer values tell nothing more. */
  private static final double BLIND = 1e-2;

  /** A span whose tail is this many times the noise next to it has a feature. */
  private static final double FEATURE = 300;

  /**
   * Where the noise is too much for the tolerance, the spans are sampled again at this degree,
   * which averages it down to a quarter.
   */
  private static final int AVERAGING_DEGREE = 256;

  /** The share of the tolerance from which that is done, since both ends and the rest share it. */
  private static final double SHARE_OF_TOLERANCE = 0.1;

  /** With less noise, the best fit may lie this many spans further on. */
  private static final int LATER_SPANS = 3;

  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Reader reader;
  private final Span end;

  /**
   * How far the true end may be from the anchor. A singularity within rounding of an anchor, as
   * that of tan at π/2, is at the anchor, and the difference counts as noise.
   */
  private final double shift;

  /**
   * Whether noise that adds less than rounding to the integral can be ignored, as in √(1 − x²) or
   * e^(−x²). Otherwise the values past it would still be taken for a feature.
   */
  private final boolean mayIgnore;

  /** The first cluster that shows the noise. */
  private int onset;

  NoisyEnd(Sampler sampler, Reader reader, Span end) {
    this.sampler = sampler;
    this.reader = reader;
    this.end = end;
    integrand = sampler.integrand();
    boolean isOffZero = !end.isEndless() && end.anchor().value() != 0;
    PowerLaw innermost = isOffZero ? new MeasuredEnds(sampler, reader).innermost(end) : null;
    shift = innermost == null || innermost.isClean() ? 0 : Math.ulp(end.anchor().value());
    mayIgnore = end.isEndless() || (innermost != null && MeasuredEnds.isSingular(innermost));
  }

  /** Returns the pieces that are extrapolated, the outermost first, if the noise matters. */
  Optional<List<Piece>> pieces() {
    int count = MOST_SPANS;
    if (!end.isEndless()) {
      double nearest =
          Math.max(integrand.closest(end), FEWEST_ULPS * Math.ulp(end.anchor().value()));
      count = (int) Math.min(count, Math.log(end.far() / nearest) / Math.log(RATIO));
    }
    double[] noise = count < 2 * SPANS_PER_CLUSTER ? new double[0] : noiseThatMatters(count);
    if (noise.length == 0 || !formulasAreSmooth()) {
      return Optional.empty();
    }
    List<Polynomial> run = runIntoNoise(noise, count);
    if (run.size() < Continuation.FEWEST_SPANS) {
      return Optional.empty();
    }
    Continuation first = new Continuation(run, reader, shift);
    if (diverges(run)) {
      return Optional.of(
          List.of(
              Piece.bounded(first.endFrom(0), Double.POSITIVE_INFINITY, Basis.DIVERGENT, null)));
    }
    if (first.relativeError() < SHARE_OF_TOLERANCE * reader.accuracy().relative()) {
      return Optional.of(first.pieces());
    }
    List<Polynomial> averaged = new ArrayList<>(run);
    for (int j = 0;
        j < Math.min(run.size(), first.used() + GeometricSeries.LATER_FITS + LATER_SPANS);
        j++) {
      averaged.set(
          j, Polynomial.of(sampler, run.get(j).span(), ChebyshevPanel.of(AVERAGING_DEGREE)));
    }
    return Optional.of(new Continuation(averaged, reader, shift).pieces());
  }

  private double edge(double spans) {
    return end.edge() * Math.pow(RATIO, end.isEndless() ? spans : -spans);
  }

  /**
   * Returns the relative noise of each cluster, or nothing if the noise does not grow towards the
   * end, or may be ignored.
   */
  private double[] noiseThatMatters(int spans) {
    double[] distances = new double[spans / SPANS_PER_CLUSTER];
    double[] widths = new double[distances.length];
    double step = edge(SPANS_PER_CLUSTER) / end.edge();
    for (int i = 0; i < distances.length; i++) {
      distances[i] =
          i == 0 ? end.edge() * (end.isEndless() ? RATIO : 1 / RATIO) : distances[i - 1] * step;
      widths[i] = Math.max(CLUSTER * distances[i], CLUSTER_ULPS * Math.ulp(end.anchor().value()));
    }
    Noise clusters = new Noise(sampler, end, integrand.formula(), distances, widths);
    double[] noise = new double[distances.length];
    double least = 1;
    double mass = 0;
    double lost = 0;
    for (int i = 0; i < noise.length; i++) {
      double level = clusters.level(i) + (shift == 0 ? 0 : shift * clusters.slope(i));
      double relative = level / clusters.size(i);
      noise[i] = relative > EPSILON ? relative : EPSILON;
      if (Double.isFinite(relative)) {
        least = Math.min(least, relative);
        mass = Math.max(mass, clusters.size(i) * distances[i]);
        if (relative > Math.max(EVIDENT, GROWTH * least)) {
          onset = lost > 0 ? onset : i;
          lost = Math.max(lost, level * distances[i]);
        }
      }
    }
    return lost > (mayIgnore ? INVISIBLE * mass : 0) ? noise : new double[0];
  }

  /** The formulas beside the callback are sampled with it, so they must have no feature here. */
  private boolean formulasAreSmooth() {
    if (!integrand.hasFormula()) {
      return true;
    }
    double last =
        end.isEndless()
            ? edge(MOST_SPANS)
            : Math.max(edge(MOST_SPANS), 2 * Span.BLIND * Math.abs(end.anchor().value()));
    return new SmoothnessCheck(integrand.outline())
        .feature(end.upTo(last), false, span -> span.logRatio() < LN_2, (span, logSize) -> false)
        .isClear();
  }

  /** Returns the polynomials from the last feature to where the noise hides the function. */
  private List<Polynomial> runIntoNoise(double[] clusters, int count) {
    LobattoPanel panel = ChebyshevPanel.of(Continuation.DEGREE);
    List<Polynomial> run = new ArrayList<>();
    double least = 1;
    double before = 0;
    for (int j = 0; j < count; j++) {
      int cluster = Math.min(clusters.length - 1, j / SPANS_PER_CLUSTER);
      if (clusters[cluster] > BLIND && least < BLIND) {
        // The function swings too fast to follow, and may only seem smooth beyond.
        break;
      }
      Polynomial next = Polynomial.of(sampler, end.beyond(edge(j)).upTo(edge(j + 1)), panel);
      double relative = next.tail().norm() / next.largest();
      double measured =
          Math.max(clusters[cluster], clusters[Math.min(clusters.length - 1, cluster + 1)]);
      boolean isNoise = relative < Math.min(BLIND, FEATURE * Math.max(before, measured));
      least = Math.min(least, measured);
      // Values that turn smooth after growing noise have been rounded to a constant.
      boolean hasFrozen = before > EVIDENT && relative * FEATURE < before;
      if (cluster >= onset && (hasFrozen || (!isNoise && before > CLUSTER))) {
        break;
      }
      if (isNoise) {
        run.add(next);
      } else {
        run.clear();
      }
      before = isNoise ? relative : 0;
    }
    return run;
  }

  /**
   * Returns whether the integrals over the spans never fall, and the function goes on like that to
   * within rounding of the anchor, or to an infinite value.
   */
  private boolean diverges(List<Polynomial> run) {
    Polynomial last = run.get(run.size() - 1);
    if (end.isEndless() || reader.powerAt(end.anchor().value()) != 0) {
      return false;
    }
    for (int j = run.size() / 2; j < run.size(); j++) {
      Polynomial inner = run.get(j);
      Polynomial outer = run.get(j - 1);
      double ratio =
          Elementary.timesExp(
              inner.magnitude() / outer.magnitude(), inner.logUnit() - outer.logUnit());
      double noise = inner.roughness() + outer.roughness() + shift / inner.span().near();
      if (ratio < 1 - PowerLaw.CLEAN - FEATURE * noise) {
        return false;
      }
    }
    double closest = integrand.closest(end);
    SpanValues values = sampler.at(end, integrand.formula(), closest, last.span().near());
    return values.abs(0) == Double.POSITIVE_INFINITY
        || (shift > 0 && 2 * values.abs(0) * closest > values.abs(1) * last.span().near());
  }
}
