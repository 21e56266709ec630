package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * Finds a jump, a kink or a singularity of a callback from its values. Of five even points it keeps
 * the three with the largest second difference, again and again. Where the function is smooth, that
 * difference falls as the square of the step, and the search ends.
 */
final class BreakLocator {
  /**
   * A smooth function's second difference falls to 1/4 at each step, and a kink's to between 1/2
   * and 0. It is smooth after so many falls within this of 1/4.
   */
  private static final int SMOOTH_STEPS = 3;

  private static final double NEAR_A_QUARTER = 0.04;

  /** A second difference within this share of the values is their rounding. */
  private static final double ROUNDING = 8 * EPSILON;

  /**
   * Values that leave their first range by this factor are those of a pole, since a jump or a kink
   * stays within it.
   */
  private static final double POLE = 2;

  /** The share of x over which an expanded square is mostly rounding: a few times √ε. */
  private static final double SMEAR = 1e-7;

  /** The digits of a place that such rounding leaves. */
  private static final MathContext SMEARED = new MathContext(7);

  private BreakLocator() {}

  /** Returns the double at which a callback breaks between two distances of a span, if it does. */
  static OptionalDouble find(Sampler sampler, Span span, double near, double far) {
    double low = Math.min(span.x(near), span.x(far));
    double high = Math.max(span.x(near), span.x(far));
    double[] x = {low, 0, low / 2 + high / 2, 0, high};
    double[] f = new double[x.length];
    take(sampler, x, f, 0, new double[3]);
    double[] room = new double[2];
    double level = f[2];
    double range = Math.abs(f[0] - level) + Math.abs(f[4] - level);
    double before = Math.abs(f[0] - 2 * f[2] + f[4]);
    for (int calm = 0; calm < SMOOTH_STEPS; ) {
      x[1] = x[0] / 2 + x[2] / 2;
      x[3] = x[2] / 2 + x[4] / 2;
      if (x[0] < 0 && x[4] > 0 && x[4] - x[0] < EPSILON * (high - low)) {
        return OptionalDouble.of(0);
      }
      take(sampler, x, f, 1, room);
      int peak = 2;
      int extreme = 2;
      for (int j = 0; j < x.length; j++) {
        if (!Double.isFinite(f[j])) {
          return OptionalDouble.of(x[j]);
        }
        peak = j > 0 && j < 4 && bend(f, j) > bend(f, peak) ? j : peak;
        extreme = Math.abs(f[j] - level) > Math.abs(f[extreme] - level) ? j : extreme;
      }
      // Beside a pole a second difference may vanish by chance, but the pole is sure to lie next to
      // the extreme value.
      peak =
          Math.abs(f[extreme] - level) > POLE * range && range > 0
              ? Math.max(1, Math.min(3, extreme))
              : peak;
      double bend = bend(f, peak);
      if (bend <= ROUNDING * (Math.abs(f[peak - 1]) + Math.abs(f[peak + 1]))
          || x[4] - x[0] <= 4 * Math.ulp(x[2])) {
        // A search that never left an end of its window was drawn by something outside.
        return x[0] == low || x[4] == high ? OptionalDouble.empty() : OptionalDouble.of(x[peak]);
      }
      calm = Math.abs(bend / before - 0.25) < NEAR_A_QUARTER ? calm + 1 : 0;
      before = bend;
      spread(x, peak);
      spread(f, peak);
    }
    return OptionalDouble.empty();
  }

  /**
   * Rounding spreads a singularity such as that of ln(x² − 2ax + a²) over √ε, and any point of that
   * stretch may have been found. Returns the shortest decimal in it that has no value either, which
   * is where the function's author put it; or else the point itself.
   */
  static double rounded(Sampler sampler, double x, DoublePredicate isInside) {
    double shortest = new BigDecimal(x).round(SMEARED).doubleValue();
    boolean serves =
        sampler.integrand().callback() != null
            && shortest != x
            && Math.abs(shortest - x) < SMEAR * Math.abs(x)
            && isInside.test(shortest)
            && !Double.isFinite(sampler.callbackAt(new double[] {shortest})[0][0]);
    return serves ? shortest : x;
  }

  /** Moves three neighbours to the ends and the middle. */
  private static void spread(double[] five, int centre) {
    double low = five[centre - 1];
    double high = five[centre + 1];
    five[2] = five[centre];
    five[0] = low;
    five[4] = high;
  }

  private static double bend(double[] f, int j) {
    return Math.abs(f[j - 1] - 2 * f[j] + f[j + 1]);
  }

  /**
   * Takes every second point. A value breaks where a sum of its components does, but for a
   * coincidence.
   */
  private static void take(Sampler sampler, double[] x, double[] f, int first, double[] room) {
    for (int k = 0; k < room.length; k++) {
      room[k] = x[first + 2 * k];
    }
    double[][] values = sampler.callbackAt(room);
    for (int k = 0; k < room.length; k++) {
      double sum = 0;
      for (double[] component : values) {
        sum = Math.E * sum + component[k];
      }
      f[first + 2 * k] = sum;
    }
  }
}
