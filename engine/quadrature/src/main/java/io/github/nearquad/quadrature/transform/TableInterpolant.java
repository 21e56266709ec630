package io.github.nearquad.quadrature.transform;

import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.Refusal;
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

  /**
   * Terms below this share of f are its rounding, and an error of ten times that needs no second
   * try.
   */
  private static final double ROUNDING = 1e-16;

  /** Fewer terms may all vanish by chance. */
  private static final int FEWEST_TERMS = 5;

  private final double[] x;
  private final double[] logX;
  private final double[] f;

  /** How many rows each interval takes; negative if it takes them in ln x. */
  private final byte[] points;

  private final double[] errors;

  public TableInterpolant(double[] x, double[] f) {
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
      if (!(x[i] == 0 || (x[i] >= LEAST_X && x[i] <= MOST_X))
          || (i > 0 && !(x[i] > x[i - 1]))
          || !Double.isFinite(f[i])) {
        throw new Refusal.BadInput(
            "row "
                + i
                + " has x = "
                + x[i]
                + " and f = "
                + f[i]
                + ", but x must ascend from 0 or 1e-100 to 1e100, and f be finite");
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
          double[] terms = new double[MOST_POINTS];
          for (int i = from; i < to; i++) {
            errors[i] = Double.POSITIVE_INFINITY;
            choose(i, 1, terms);
            if (x[i] > 0 && errors[i] > 10 * ROUNDING * Math.abs(f[i])) {
              choose(i, -1, terms);
            }
          }
        });
  }

  private void choose(int i, int variable, double[] terms) {
    double[] u = variable > 0 ? x : logX;
    int count = newton(i, u, (u[i] + u[i + 1]) / 2, MOST_POINTS, terms);
    for (int used = 2; used + 2 <= count; used++) {
      double error = Math.abs(terms[used]) + Math.abs(terms[used + 1]);
      if (error < errors[i]) {
        errors[i] = error;
        points[i] = (byte) (variable * (used + 1));
      }
    }
  }

  /** Fills in the terms of Newton's form at a point of interval i, and returns how many. */
  private int newton(int i, double[] u, double at, int most, double[] terms) {
    int lowest = Double.isFinite(u[0]) ? 0 : 1;
    int count = Math.min(most, x.length - lowest);
    double[] taken = new double[count];
    double[] differences = new double[count];
    double product = 1;
    double unit = 1 / (u[i + 1] - u[i]);
    for (int k = 0, below = i, above = i + 1; k < count; k++) {
      int row = above == x.length || (below >= lowest && k % 2 == 0) ? below-- : above++;
      taken[k] = u[row];
      differences[k] = f[row];
      for (int j = k - 1; j >= 0; j--) {
        differences[j] = (differences[j + 1] - differences[j]) / ((taken[k] - taken[j]) * unit);
      }
      terms[k] = differences[0] * product;
      product *= (at - taken[k]) * unit;
      boolean spent =
          k >= FEWEST_TERMS
              && Math.abs(terms[k]) + Math.abs(terms[k - 1]) <= ROUNDING * Math.abs(f[i]);
      if (spent && most == MOST_POINTS) {
        return k + 1;
      }
    }
    return count;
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
    double[] terms = new double[MOST_POINTS];
    newton(
        i,
        points[i] > 0 ? x : logX,
        points[i] > 0 ? point : Math.log(point),
        Math.abs(points[i]),
        terms);
    double sum = 0;
    for (int k = terms.length - 1; k >= 0; k--) {
      sum += terms[k];
    }
    return sum;
  }
}
