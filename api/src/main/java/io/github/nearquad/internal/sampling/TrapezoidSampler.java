package io.github.nearquad.internal.sampling;

import io.github.nearquad.LaguerreBase;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import java.util.List;

/**
 * The fewest samples of a Laguerre base, alone or times a wave: the trapezoidal rule in t = √u, in
 * which the polynomials turn at a steady rate, so that one point and a bit to a period suffices.
 * Towards 0 the points crowd double-exponentially, which takes any power there.
 *
 * <p>Its step and its range are estimates, not bounds. They differ between the two levels, and
 * where those disagree the panels take over. So every constant here that is fitted guards speed
 * alone: a wrong one makes the levels disagree, or takes needless points.
 */
final class TrapezoidSampler {
  static final int LEVELS = 2;

  /** Fitted: past these sizes the panels take no more points. */
  private static final int LARGEST_N = 400;

  private static final int MOST_POINTS = 3000;
  private static final int MOST_POINTS_PER_DEGREE = 10;

  /** Fitted: the powers at 0 for which the two levels agree. */
  private static final double LARGEST_ALPHA = 5;

  private static final double LARGEST_WAVE_POWER = 10;
  private static final double LEAST_POWER = -0.9;

  /** At this s, v is −500, so that even the least power leaves e^(−100) below it. */
  private static final double FIRST = -6.2;

  /** From this s on, ln(1 + e^v) is s to rounding. */
  private static final double STRAIGHT = 40;

  /** The step in s, fitted, where t = unit × ln(1 + e^v) and v = s − e^(−s). */
  private static final double[] STEP = {0.125, 0.115};

  /** The map does not depend on the weight: ln(1 + e^v), its logarithm, and that of its slope. */
  private static final List<double[][]> MAPS = List.of(map(STEP[0]), map(STEP[1]));

  /** Points with less mass below them than e^this, which is ε / 400, are left out. */
  private static final double LOG_NEGLIGIBLE = -42;

  /** Below e^this, the square of t underflows. */
  private static final double LOG_LEAST_T = -330;

  /** The second level is this much more cautious in every estimate. */
  private static final double MARGIN_PER_LEVEL = 0.06;

  /** Fitted: p_n² × base has fallen to ε at this × ∛n past its turning point 4n, for large n. */
  private static final double AIRY_WIDTHS = 26;

  /** Fitted: this further length covers small n. */
  private static final double TAIL_LENGTH = 22;

  /** erfc of this is ε. */
  private static final double WINDOW_REACH = 5.8;

  /** A window leaks exp(−(width × gap)² / 4), and this product brings that to ε / 10. */
  private static final double LEAST_WIDTH_TIMES_GAP = 12.4;

  /**
   * The search for a window starts from this width × ω, and its start and width grow by these
   * ratios.
   */
  private static final double FIRST_WIDTH = 13;

  private static final double START_STEP = 1.1;
  private static final double WIDTH_STEP = 1.06;

  /** Fitted: the ω x from which a wave of order 0 is steady. */
  private static final double ONSET = 5;

  /** Fitted: what each unit of its order and of α adds to that. */
  private static final double ONSET_PER_ORDER = 1.5;

  /**
   * Fitted: at the window's start the polynomials may be this much faster than the wave, since the
   * gap counts only so many widths in.
   */
  private static final double EARLY_START = 1.25;

  private static final double GAP_AT_WIDTHS = 4;

  /** Fitted: the wave's share of its frequency in t at the end, without a window. */
  private static final double OPEN_WAVE = 0.9;

  /** Fitted: the same share under a window. */
  private static final double WINDOWED_WAVE = 1.25;

  /** Fitted: a window's own spectrum adds this over its width. */
  private static final double WINDOW_BANDWIDTH = 2.5;

  /** The spectrum of e^(−ct²) has fallen to ε / 400 at this × √c. */
  private static final double ENVELOPE_BANDWIDTH = 13;

  /**
   * Fitted: what a grading's bend adds to the frequency, and the points to a half period with it.
   */
  private static final double BEND_BANDWIDTH = 25;

  private static final double GRADED_OVERSAMPLING = 1.65;

  private final FactoredWeight weight;
  private final int level;
  private final double power;

  /** The variable whose square root is t: that of the polynomials, or for a wave x itself. */
  private final Grading variable;

  private final double unit;
  private final double lastT;
  private final Window window;

  private static double[][] map(double step) {
    double[][] map = new double[3][(int) ((STRAIGHT - FIRST) / step)];
    for (int j = 0; j < map[0].length; j++) {
      double fall = Math.exp(-FIRST - j * step);
      double rise = Math.exp(FIRST + j * step - fall);
      map[0][j] = Math.log1p(rise);
      map[1][j] = Math.log(map[0][j]);
      map[2][j] = Math.log(step * (1 + fall) * rise / (1 + rise));
    }
    return map;
  }

  /** Plans the samples of a weight's kernel for n coefficients. */
  TrapezoidSampler(FactoredWeight weight, int n, int level) {
    this.weight = weight;
    this.level = level;
    double alpha = weight.density().lowerPower().value();
    double c = weight.density().decay();
    double omega = weight.isSigned() ? weight.kernel().frequency() : 0;
    power = alpha + (weight.isSigned() ? weight.kernel().lowerPower() : 0);
    double degree = n + alpha / 2 + 0.5;
    double margin = 1 + MARGIN_PER_LEVEL * level;
    double end = (4 * degree + (AIRY_WIDTHS * Math.cbrt(degree) + TAIL_LENGTH) * margin) / c;
    Grading grading = weight.grading();
    variable = weight.isSigned() ? Grading.NONE : grading;
    // The squared polynomials' frequency in √u.
    double turn = 8 * degree / Math.sqrt(u(grading, 4 * degree / c));
    double onset =
        (ONSET + ONSET_PER_ORDER * Math.abs(weight.kernel().lowerPower()) + alpha) / omega;
    while (onset < end && turn / rate(grading, onset) > EARLY_START * omega / (margin * margin)) {
      onset *= START_STEP;
    }
    Window found = Window.NONE;
    for (double width = FIRST_WIDTH / omega;
        onset + 2 * WINDOW_REACH * width < end;
        width *= WIDTH_STEP) {
      double gap = omega - turn / rate(grading, onset + GAP_AT_WIDTHS * width);
      if (width * gap > LEAST_WIDTH_TIMES_GAP * margin) {
        found = new Window(onset, width, WINDOW_REACH);
        end = found.end();
      }
    }
    window = found;
    lastT = Math.sqrt(u(variable, end));
    double wave =
        omega
            * rate(variable, end)
            * (window.equals(Window.NONE)
                ? OPEN_WAVE
                : WINDOWED_WAVE + WINDOW_BANDWIDTH / (omega * window.width()));
    double envelope =
        ENVELOPE_BANDWIDTH * Math.sqrt(c * variable.slope(u(variable, 4 * degree / c)));
    double bend = grading.isNone() ? 0 : BEND_BANDWIDTH;
    double stretch = variable.equals(grading) ? 1 : 1 / Math.sqrt(grading.scale());
    double frequency =
        Math.max(
                (turn + bend) * stretch * (grading.isNone() ? 2 : GRADED_OVERSAMPLING),
                turn * stretch + wave)
            + envelope;
    unit = 2 * Math.PI / (frequency * margin * STEP[level]);
  }

  static boolean serves(FactoredWeight weight, int n) {
    double alpha = weight.density().lowerPower().value();
    return weight.base() instanceof LaguerreBase
        && !weight.hasFactor()
        && (!weight.isSigned() || weight.kernel().frequency() > 0)
        && n <= LARGEST_N
        && alpha <= LARGEST_ALPHA
        && alpha + Math.min(0, weight.kernel().lowerPower()) > LEAST_POWER
        && weight.kernel().lowerPower() <= LARGEST_WAVE_POWER
        && new TrapezoidSampler(weight, n, 1).count() < MOST_POINTS + MOST_POINTS_PER_DEGREE * n;
  }

  private static double u(Grading grading, double distance) {
    return grading.isNone() ? distance : Elementary.asinh(distance / grading.scale());
  }

  /** Returns dx/d√u at a distance from the origin. */
  private static double rate(Grading grading, double distance) {
    double u = u(grading, distance);
    return 2 * Math.sqrt(u) * grading.slope(u);
  }

  private double count() {
    return (lastT / unit + 1 - FIRST) / STEP[level];
  }

  Points points() {
    double[][] map = MAPS.get(level);
    Grading grading = weight.grading();
    double origin = weight.base().lower();
    double alpha = weight.density().lowerPower().value();
    double logUnit = Math.log(unit);
    PointsBuilder points = new PointsBuilder((int) count());
    for (int j = 0; j < count(); j++) {
      boolean curved = j < map[0].length;
      double soft = curved ? map[0][j] : FIRST + j * STEP[level];
      double logSoft = curved ? map[1][j] : Math.log(soft);
      if (2 * logSoft * (power + 1) < LOG_NEGLIGIBLE || logSoft < LOG_LEAST_T) {
        continue;
      }
      double u = unit * soft * unit * soft;
      double logU = 2 * (logUnit + logSoft);
      double logSize = logU - logSoft + (curved ? map[2][j] : Math.log(STEP[level]));
      double distance = u;
      double factor = 2;
      if (variable.isNone()) {
        logSize += alpha * logU;
      } else {
        double grown = Math.expm1(u);
        distance = grading.scale() * (grown + grown / (1 + grown)) / 2;
        factor *= distance + grading.scale() / (1 + grown);
        logSize += alpha == 0 ? 0 : alpha * Math.log(distance);
      }

      factor *= weight.wave(origin + distance) * window.at(distance);
      points.addScaled(
          grading.isNone() ? origin + u : variable.isNone() ? u(grading, distance) : u,
          factor,
          logSize - weight.density().decay() * distance);
    }
    return points.build();
  }
}
