package io.github.nearquad.quadrature.transform;

import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CallerPool;
import java.util.Arrays;

/**
 * A function known at some x, and its interpolant. Each interval takes rows from both sides in turn
 * into Newton's form, in x or in ln x, for as long as the terms fall; the next terms are its error.
 */
public final class TableInterpolant {

  /** The documented limit, which fits in 256 MB. */
  private static final int MAX_ROWS = 2_000_000;

  /** On even rows, more would amplify their rounding more than they gain. */
  private static final int MOST_POINTS = 18;

  /** The documented range of x. */
  private static final double LEAST_X = 1e-100;

  private static final double MOST_X = 1e100;

  /** Terms below this share of f are its rounding. */
  private static final double ROUNDING = 1e-16;

  /** Terms that have not fallen over so many rows are the table's noise. */
  private static final int PATIENCE = 4;

  /** If that is below this share of f, ln x would do no better than x. It bears on speed. */
  private static final double NOISE = 1e-5;

  /** Fewer terms may all vanish by chance. */
  private static final int FEWEST_TERMS = 5;

  /** It is exact for the longest interpolant. */
  private static final LegendrePanel LINEAR_RULE = new LegendrePanel(MOST_POINTS / 2 + 1);

  private final double[] x;
  private final double[] logX;
  private final double[] f;

  /** How many rows each interval takes; negative if it takes them in ln x. */
  private final byte[] points;

  private final double[] errors;

  public TableInterpolant(double[] x, double[] f) {
    this(x, f, false);
  }

  /** Creates one whose x may be negative too, if it is signed. */
  TableInterpolant(double[] x, double[] f, boolean isSigned) {
    if (x.length != f.length || x.length < 4 || x.length > MAX_ROWS) {
      throw new Refusal.BadInput(
          "a table needs 4 to "
              + MAX_ROWS
              + " rows with an x and an f each, not "
              + x.length
              + " and "
              + f.length);
    }
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] == 0
              || (Math.abs(x[i]) >= LEAST_X && Math.abs(x[i]) <= MOST_X && (x[i] > 0 || isSigned)))
          || (i > 0 && !(x[i] > x[i - 1]))
          || !Double.isFinite(f[i])) {
        throw new Refusal.BadInput(
            "row "
                + i
                + " has x = "
                + x[i]
                + " and f = "
                + f[i]
                + (isSigned
                    ? ", but x must ascend, be 0 or from 1e-100 to 1e100 in size, and f be finite"
                    : ", but x must ascend from 0 or 1e-100 to 1e100, and f be finite"));
      }
    }
    this.x = x;
    this.f = f;
    logX = Arrays.stream(x).map(Math::log).toArray();
    points = new byte[x.length - 1];
    errors = new double[x.length - 1];
    CallerPool.forEachBlock(
        0,
        points.length,
        1 << 14,
        (from, to) -> {
          Newton form = new Newton();
          for (int i = from; i < to; i++) {
            errors[i] = Double.POSITIVE_INFINITY;
            int taken = choose(i, 1, form);
            if (x[i] > 0
                && x[0] >= 0
                && (taken == MOST_POINTS
                    || errors[i] > NOISE * Math.abs(f[i])
                    || taken == x.length)) {
              choose(i, -1, form);
            }
          }
        });
  }

  /** Takes rows for as long as that helps, and returns how many it has tried. */
  private int choose(int i, int variable, Newton form) {
    double[] u = variable > 0 ? x : logX;
    form.start(i, u, (u[i] + u[i + 1]) / 2);
    double least = Double.POSITIVE_INFINITY;
    double before = 0;
    for (int best = 0;
        form.hasNext() && form.count <= best + PATIENCE + (best == 0 ? FEWEST_TERMS : 0); ) {
      double term = Math.abs(form.next());
      double error = form.count < 4 ? Double.POSITIVE_INFINITY : before + term;
      before = term;
      best = error < least ? form.count : best;
      least = Math.min(least, error);
      if (error < errors[i]) {
        errors[i] = error;
        points[i] = (byte) (variable * (form.count - 1));
      }
      if (form.count > FEWEST_TERMS && error <= ROUNDING * Math.abs(f[i])) {
        break;
      }
    }
    return form.count;
  }

  /** The terms of Newton's form at a point, one after another. */
  private final class Newton {
    final double[] taken = new double[MOST_POINTS];
    final double[] differences = new double[MOST_POINTS];
    double[] u = x;
    double at;
    double unit;
    double product;
    int lowest;
    int below;
    int above;
    int count;

    void start(int interval, double[] variable, double point) {
      u = variable;
      at = point;
      unit = u[interval + 1] - u[interval];
      product = 1;
      lowest = Double.isFinite(u[0]) ? 0 : 1;
      below = interval;
      above = interval + 1;
      count = 0;
    }

    boolean hasNext() {
      return count < Math.min(MOST_POINTS, x.length - lowest);
    }

    double next() {
      int row = above == x.length || (below >= lowest && count % 2 == 0) ? below-- : above++;
      double difference = f[row];
      taken[count] = u[row];
      differences[count] = difference;
      for (int j = count - 1; j >= 0; j--) { // the division does not wait on the step before
        difference = (difference - differences[j]) * (unit / (u[row] - taken[j]));
        differences[j] = difference;
      }
      double term = difference * product;
      product *= (at - taken[count++]) / unit;
      return term;
    }
  }

  int size() {
    return x.length;
  }

  double x(int i) {
    return x[i];
  }

  double f(int i) {
    return f[i];
  }

  /** Returns the interpolant's estimated error on the interval from row i. */
  double error(int i) {
    return errors[i];
  }

  /** Returns the interval that holds a point, or else the nearest. */
  int interval(double point) {
    int found = Arrays.binarySearch(x, point);
    return Ints.constrainToRange(found >= 0 ? found : -found - 2, 0, x.length - 2);
  }

  /** Returns the interpolant. */
  double at(double point) {
    int i = interval(point);
    Newton form = new Newton();
    form.start(i, points[i] > 0 ? x : logX, points[i] > 0 ? point : Math.log(point));
    double first = form.next();
    double rest = 0;
    while (form.count < Math.abs(points[i])) {
      rest += form.next();
    }
    return first + rest;
  }

  /** Returns the integral of the interpolant from a row to a point of its interval. */
  double integral(int row, double to) {
    boolean isLinear = points[row] > 0;
    double[] u = isLinear ? x : logX;
    Newton form = new Newton();
    form.start(row, u, u[row]);
    double[] coefficients = new double[Math.abs(points[row])];
    for (int k = 0; k < coefficients.length; k++) {
      form.next();
      coefficients[k] = form.differences[0];
    }
    // In ln x, the longer rule has room for the factor x.
    LegendrePanel rule = isLinear ? LINEAR_RULE : LegendrePanel.SHORT;
    double width = isLinear ? to - x[row] : Math.log1p((to - x[row]) / x[row]);
    double sum = 0;
    for (int j = 0; j < rule.size(); j++) {
      double step = width * rule.share(j);
      double value = 0;
      for (int k = coefficients.length - 1; k >= 0; k--) {
        value = coefficients[k] + value * ((u[row] - form.taken[k] + step) / form.unit);
      }
      sum += rule.weight(j) * value * (isLinear ? 1 : x[row] * Math.exp(step));
    }
    return sum * width / 2;
  }
}
