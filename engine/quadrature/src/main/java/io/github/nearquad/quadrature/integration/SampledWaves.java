package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Roughness;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A tail or a sliver on which a callback swings without end, in the variable u: the distance, or
 * its inverse. A callback cannot be taken apart, so all of it goes under windows that are twice as
 * long each time. That leaves the tail of its local mean, which falls as a power of the length, and
 * is extrapolated by Aitken's method.
 */
final class SampledWaves {

  /**
   * So many points at the far end of a stride show whether a closer look is worth its values. Waves
   * pass unseen once in 20,000 times.
   */
  private static final int GLANCE = 8;

  /**
   * On (0, 2), and 1 to rounding up to 1/8. It leaks less than ε of a wave that turns 85 radians on
   * (0, 1).
   */
  private static final Window WINDOW = new Window(0, 1.0 / 7, 7);

  /** A function that is constant in u still varies by up to so many roundings. */
  private static final double ROUNDINGS = 1000;

  /** The first window's unit over the u at which the waves start. */
  private static final double FIRST_LENGTH = 8;

  /** Waves start where so many points from u to 2u turn so often, which is at least 18 radians. */
  private static final int POINTS = 48;

  private static final int TURNS = 6;

  /**
   * The swings are measured at so many points, which makes them good to about 5 %, with a slope
   * over this share of u.
   */
  private static final int PROBES = 200;

  private static final double SLOPE_STEP = 1e-10;

  /** The decay of the swings is tested over this ratio of u, twice in a row. */
  private static final double FARTHER = 50;

  /** Each time they must fall below this share, as those of u^−0.07 do. */
  private static final double DYING = 0.75;

  /**
   * No window is taken over more radians, which would be a second's work. What turns this fast from
   * the start is noise.
   */
  private static final double MOST_PHASE = 1e6;

  /**
   * Differences that fall more slowly than this are not extrapolated. It is the ratio for a mean of
   * u^−1.07.
   */
  private static final double SLOWEST = 0.95;

  /** Each window is taken to this share of the first swing, which is about its rounding. */
  private static final double FINEST = 1e-14;

  private final Sampler sampler;
  private final Span end;
  private final double start;
  private final double swing;
  private final List<Double> sums = new ArrayList<>();
  private double noise;

  private SampledWaves(Sampler sampler, Span end, double start, double swing) {
    this.sampler = sampler;
    this.end = end;
    this.start = start;
    this.swing = swing;
  }

  /** Returns the parts of an end, if waves start within a ratio of its edge and fall as a power. */
  static Optional<List<Piece>> pieces(Examiner examiner, Span end, double ratio) {
    Sampler sampler = examiner.sampler();
    double edge = end.isEndless() ? end.near() : 1 / end.far();
    SampledWaves probe = new SampledWaves(sampler, end, edge, 0);
    if (probe.turns(edge * ratio, GLANCE) == 0) {
      return Optional.empty();
    }
    double u = edge;
    while (u < edge * ratio && probe.turns(u, POINTS) < TURNS) {
      u *= 2;
    }
    if (u >= edge * ratio) {
      return Optional.empty();
    }
    Swings near = probe.swingsAt(u);
    Swings middle = probe.swingsAt(FARTHER * u);
    Swings far = probe.swingsAt(FARTHER * FARTHER * u);
    if (!(near.phase * FIRST_LENGTH * FIRST_LENGTH < MOST_PHASE
        && middle.size > EPSILON * near.size)) {
      return Optional.empty();
    }
    double distance = end.isEndless() ? u : 1 / u;
    Span rest = u == edge ? end : end.beyond(distance);
    List<Piece> parts =
        new ArrayList<>(u == edge ? List.of() : examiner.examine(end.upTo(distance)));
    SampledWaves waves = new SampledWaves(sampler, rest, u, near.size);
    parts.add(
        middle.size < DYING * near.size && !(far.size >= DYING * middle.size)
            ? waves.longer()
            : Piece.bounded(rest, Double.POSITIVE_INFINITY, Basis.UNSETTLED, null));
    return Optional.of(parts);
  }

  /** Returns the integrand in u; NaN if it is complex. */
  private double[] at(double[] u) {
    double[][] parts =
        sampler.productAt(
            Arrays.stream(u).map(each -> end.x(end.isEndless() ? each : 1 / each)).toArray());
    double[] values = parts[0];
    Arrays.setAll(
        values,
        j -> parts.length > 1 ? Double.NaN : end.isEndless() ? values[j] : values[j] / u[j] / u[j]);
    return values;
  }

  /** Returns points from u to 2u that no wave can keep step with. */
  private static double[] points(double u, int count) {
    return IntStream.range(0, count)
        .mapToDouble(j -> u * Math.pow(2, (j + Span.MIDDLE) / count))
        .toArray();
  }

  /** Returns how often the integrand turns from u to 2u by more than its rounding and that of x. */
  private int turns(double u, int count) {
    double ofX = end.isEndless() ? 0 : 2 * u * Math.ulp(end.anchor().value());
    double[] values = at(points(u, count));
    return Roughness.turns(values, ROUNDINGS * (EPSILON + ofX) * Math.abs(values[0]));
  }

  /**
   * What the waves are like from u to 2u.
   *
   * @param size their amplitude over their frequency, by which their integral swings
   * @param phase the radians that they turn
   */
  private record Swings(double size, double phase) {}

  private Swings swingsAt(double u) {
    double[] values = at(points(u, PROBES));
    double[] slopes = at(points(u * (1 + SLOPE_STEP), PROBES));
    Arrays.setAll(slopes, j -> Math.abs(slopes[j] - values[j]) / SLOPE_STEP);
    double amplitude = Arrays.stream(values).map(Math::abs).sum() / PROBES;
    double phase = Arrays.stream(slopes).sum() / PROBES / amplitude;
    return new Swings(amplitude * u / phase, phase);
  }

  /** Takes one more window. */
  private Piece longer() {
    double length = Math.scalb(FIRST_LENGTH * start, sums.size());
    Integrand windowed =
        new Integrand(
            Node.ONE,
            u -> {
              double[] values = at(u);
              Arrays.setAll(values, j -> values[j] * WINDOW.at(u[j] / length));
              return new double[][] {values};
            });
    Estimate sum =
        Integrator.plain(
            WeightedIntegrand.of(windowed),
            Domain.of(start, WINDOW.end() * length),
            new Accuracy(0, FINEST * swing));
    sums.add(sum.value().get(0));
    noise = Math.max(noise, sum.error());
    double[] best = limit(Doubles.toArray(sums), noise);
    boolean goesOn =
        best[1] > 2 * noise
            && Double.isFinite(noise)
            && swingsAt(WINDOW.end() * length).phase < MOST_PHASE / 4;
    return new Piece(
        end,
        Shape.Unknown.INSTANCE,
        new Components(best[0]),
        Math.abs(best[0]),
        best[1],
        0,
        0,
        Basis.EXTRAPOLATED,
        goesOn ? any -> List.of(longer()) : null);
  }

  /**
   * Returns the limit of a sequence and its error. Only differences that fall steadily are
   * extrapolated, so a term that grows is never summed, but stays in the error.
   */
  static double[] limit(double[] terms, double noise) {
    int last = terms.length - 1;
    double step = last > 0 ? terms[last] - terms[last - 1] : Double.NaN;
    double before = last > 1 ? terms[last - 1] - terms[last - 2] : Double.NaN;
    double ratio = step / before;
    if (Math.abs(step) <= noise) {
      return new double[] {terms[last], Math.abs(step) + (last > 1 ? Math.abs(before) : 0) + noise};
    }
    if (!(Math.abs(ratio) < SLOWEST)) {
      return new double[] {terms[last], Double.POSITIVE_INFINITY};
    }
    double gain = 1 / (1 - Math.abs(ratio));
    double[] plain = {terms[last], gain * Math.abs(before) + noise};
    double[] faster = new double[last - 1];
    Arrays.setAll(
        faster,
        k ->
            terms[k + 2]
                - Math.pow(terms[k + 2] - terms[k + 1], 2)
                    / (terms[k + 2] - 2 * terms[k + 1] + terms[k]));
    double[] better = limit(faster, 4 * gain * gain * noise);
    return ratio > 0 && better[1] < plain[1] ? better : plain;
  }
}
