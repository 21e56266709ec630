package io.github.nearquad.internal.sampling;

import io.github.nearquad.Base;
import io.github.nearquad.numerics.Refusal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The interval outside which every polynomial of a degree, squared and times the envelope, is
 * negligible. It is the Mhaskar–Rakhmanov–Saff interval of a slightly higher degree d: the (a, b)
 * that maximises 2d ln(b − a) + the Chebyshev mean of the envelope's logarithm.
 *
 * @param from the lower end, in u
 * @param to the upper end, in u
 * @param degree d, the degree with its safety margin
 */
public record EssentialRange(double from, double to, double degree) {

  /** The Chebyshev mean only places a cut, so a few digits of it do. */
  private static final int MEAN_POINTS = 32;

  /** A range that grows by half at each move passes any width in fewer. */
  private static final int MAX_MOVES = 2000;

  /**
   * Fitted: a margin of this × ∛n in the degree brings the tail to ε. With less, the levels
   * disagree.
   */
  private static final double AIRY_WIDTHS = 12;

  /** Fitted: this further margin covers small n. */
  private static final double SPARE_DEGREES = 24;

  /** The scan takes this many steps for each e-fold, from e^(−20) to e^14 of the size. */
  private static final int SCAN_STEPS = 50;

  private static final int SCAN_FROM = -20;
  private static final int SCAN_TO = 14;

  /** The search starts from this share of the room about the peak. */
  private static final double FIRST_SHARE = 1.0 / 64;

  /** It ends at steps of this share of the range's width, which the margin of degree covers. */
  private static final double LAST_STEP = 1e-3;

  /** The square of a wider range overflows. */
  private static final double WIDEST = 1e150;

  /**
   * A factor must be defined for this share of the width past a cut, or the cut may be where it
   * underflows.
   */
  private static final double LOOK_PAST = 1.0 / 50;

  private static final double[] COSINES =
      IntStream.range(0, MEAN_POINTS)
          .mapToDouble(k -> Math.cos(Math.PI * (k + 0.5) / MEAN_POINTS))
          .toArray();

  /** Returns the range for degree n; a higher level has a wider margin. */
  public static EssentialRange of(FactoredWeight weight, int n, int level) {
    double degree = n + (AIRY_WIDTHS * Math.cbrt(n) + SPARE_DEGREES) * (1 + level / 4.0);
    double[] scan = weight.hasFactor() ? scan(weight) : new double[0];
    EssentialRange best = start(weight, scan, degree).climb(weight);
    return best.including(weight, scan).reachingEnds(weight);
  }

  /**
   * Returns points in u that crowd geometrically towards each finite end and reach a million times
   * the base's size towards an infinite one.
   */
  public static double[] scan(FactoredWeight weight) {
    Base base = weight.base();
    double centre = weight.density().centre();
    double size = Math.max(weight.density().spread(), centre - base.lower());
    double reach = Double.isFinite(size) ? size : weight.density().spread();
    return IntStream.range(SCAN_FROM * SCAN_STEPS, SCAN_TO * SCAN_STEPS)
        .mapToDouble(i -> Math.exp((double) i / SCAN_STEPS))
        .flatMap(
            step ->
                DoubleStream.of(
                    base.lower() + step * reach,
                    base.upper() - step * reach,
                    centre - step * reach,
                    centre + step * reach))
        .filter(x -> x > base.lower() && x < base.upper())
        .map(weight.grading()::u)
        .sorted()
        .distinct()
        .toArray();
  }

  public double width() {
    return to - from;
  }

  /** A narrow interval about the place with the most mass. */
  private static EssentialRange start(FactoredWeight weight, double[] scan, double degree) {
    double peak = weight.grading().u(weight.density().centre());
    double best = Double.NEGATIVE_INFINITY;
    for (double u : scan) {
      double log = weight.logEnvelope(u) + Math.log(room(weight, u));
      if (Double.isFinite(log) && log > best) {
        best = log;
        peak = u;
      }
    }
    double half = room(weight, peak) * FIRST_SHARE;
    return new EssentialRange(peak - half, peak + half, degree);
  }

  private static double room(FactoredWeight weight, double u) {
    double spread = weight.density().spread() / weight.grading().slope(u);
    return Math.min(spread, Math.min(u - weight.lower(), weight.upper() - u));
  }

  /** A pattern search that moves one end at a time, by a share of the width. */
  private EssentialRange climb(FactoredWeight weight) {
    EssentialRange best = this;
    double top = functional(weight);
    double share = 0.5;
    for (int move = 0; share > LAST_STEP; move++) {
      if (move == MAX_MOVES || best.width() > WIDEST) {
        throw divergent();
      }
      EssentialRange before = best;
      double step = share * before.width();
      for (double[] change : new double[][] {{-step, 0}, {0, step}, {step, 0}, {0, -step}}) {
        EssentialRange next = before.moved(weight, before.from + change[0], before.to + change[1]);
        double value = next.functional(weight);
        if (value > top) {
          top = value;
          best = next;
        }
      }
      share = best.equals(before) ? share / 2 : share;
    }
    return best;
  }

  private EssentialRange moved(FactoredWeight weight, double a, double b) {
    return new EssentialRange(Math.max(a, weight.lower()), Math.min(b, weight.upper()), degree);
  }

  private double[] logs(FactoredWeight weight) {
    double[] logs = new double[MEAN_POINTS];
    Arrays.setAll(logs, k -> weight.logEnvelope(from + width() * (1 + COSINES[k]) / 2));
    return logs;
  }

  private double functional(FactoredWeight weight) {
    double value = 2 * degree * Math.log(width());
    for (double log : logs(weight)) {
      value += log / MEAN_POINTS;
    }
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /** Takes in a second peak: any point where the Bernstein–Walsh bound is not negligible. */
  private EssentialRange including(FactoredWeight weight, double[] scan) {
    double[] logs = logs(weight);
    double a = from;
    double b = to;
    for (int i = 0; i < scan.length; i++) {
      double t = 2 * (scan[i] - from) / width() - 1;
      double log = Math.abs(t) > 1 ? weight.logEnvelope(scan[i]) : Double.NaN;
      if (Double.isFinite(log) && log + 2 * degree * FastMath.acosh(Math.abs(t)) > seen(logs, t)) {
        a = Math.min(a, i > 0 ? scan[i - 1] : weight.lower());
        b = Math.max(b, i + 1 < scan.length ? scan[i + 1] : weight.upper());
      }
    }
    if (Double.isInfinite(b - a)) {
      throw divergent();
    }
    return new EssentialRange(a, b, degree);
  }

  /** The mean of the logarithms in the harmonic measure of a point outside. */
  private static double seen(double[] logs, double t) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < MEAN_POINTS; k++) {
      sum += logs[k] / Math.abs(t - COSINES[k]);
      total += 1 / Math.abs(t - COSINES[k]);
    }
    return sum / total;
  }

  /** Near a finite end the envelope may fall only as a power, so the cut moves to the end. */
  private EssentialRange reachingEnds(FactoredWeight weight) {
    return new EssentialRange(
        cut(weight, from, weight.lower(), -1), cut(weight, to, weight.upper(), 1), degree);
  }

  private double cut(FactoredWeight weight, double u, double end, int outwards) {
    if (Math.abs(end - u) < width() / 4) {
      return end;
    }
    double beyond = u + outwards * width() * LOOK_PAST;
    if (!Double.isFinite(weight.logEnvelope(beyond))) {
      throw new Refusal.OutOfReach(
          "the factor is zero, infinite or undefined in double at x = "
              + (float) weight.grading().x(beyond)
              + ", where the weight still matters");
    }
    return u;
  }

  private static Refusal.BadInput divergent() {
    return new Refusal.BadInput(
        "the weight does not decay fast enough to have the moments that a Gauss rule needs");
  }
}
