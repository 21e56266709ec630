package io.github.nearquad.numerics.classical;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * The polynomial through values at the points sin²(jπ / 2N) of (0, 1), for j from 0 to N, and its
 * integral: Clenshaw and Curtis's rule. Doubling N keeps every point, so no value is wasted.
 */
public final class ChebyshevPanel {
  private static final int MOST_DEGREE = 256;
  private static final AtomicReferenceArray<ChebyshevPanel> PANELS =
      new AtomicReferenceArray<>(MOST_DEGREE + 1);

  /**
   * Up to this degree the last four coefficients tell the error. Past it they can all be small by
   * chance at a kink, and eight are taken.
   */
  private static final int FEW = 20;

  private final int degree;
  private final double[] shares;
  private final double[] added;
  private final double[] weights;

  /** cos(jπ / N) for j below 2N. */
  private final double[] cosines;

  /** Row m takes the values on one half to the coefficient of degree N − m. */
  private final double[][] last;

  private ChebyshevPanel(int degree) {
    this.degree = degree;
    shares = new double[degree + 1];
    cosines = new double[2 * degree];
    Arrays.setAll(
        shares, j -> 2 * j == degree ? 0.5 : Math.pow(Math.sin(j * Math.PI / (2 * degree)), 2));
    Arrays.setAll(
        cosines,
        j -> Math.sin(Math.PI * (degree - 2 * Math.min(j, 2 * degree - j)) / (2 * degree)));
    added = IntStream.range(0, degree / 2).mapToDouble(k -> shares[2 * k + 1]).toArray();
    double[] moments = new double[degree + 1];
    Arrays.setAll(moments, k -> k % 2 == 0 ? 1.0 / (1 - k * k) : 0);
    weights = weightsFor(moments);

    last = new double[degree <= FEW ? 4 : 8][degree / 2 + 1];
    for (int m = 0; m < last.length; m++) {
      for (int j = 0; j <= degree / 2; j++) {
        last[m][j] = analysis(degree - m, j) / (2 * j == degree ? 2 : 1);
      }
    }
  }

  /** Returns the panel of an even degree from 4 to 256. */
  public static ChebyshevPanel of(int degree) {
    ChebyshevPanel panel = PANELS.get(degree);
    if (panel == null) {
      panel = new ChebyshevPanel(degree);
      PANELS.set(degree, panel);
    }
    return panel;
  }

  public int degree() {
    return degree;
  }

  /** Returns length × share at every point, or at those that half the degree lacks. */
  public double[] points(double length, boolean onlyNew) {
    double[] points = (onlyNew ? added : shares).clone();
    for (int k = 0; k < points.length; k++) {
      points[k] = length * points[k];
    }
    return points;
  }

  public double share(int j) {
    return shares[j];
  }

  public double weight(int j) {
    return weights[j];
  }

  /** What value j adds to the coefficient of cos kθ, where the point is sin²(θ / 2). */
  private double analysis(int k, int j) {
    return cosines[k * j % (2 * degree)]
        * (j % degree == 0 ? 1.0 : 2.0)
        / (k % degree == 0 ? 2 * degree : degree);
  }

  /** Returns the weights of the rule that has some moments against cos kθ. */
  public double[] weightsFor(double[] moments) {
    return coefficients(moments);
  }

  /** Returns the coefficients of cos kθ. The matrix is its own transpose. */
  public double[] coefficients(double[] values) {
    double[] sums = new double[degree + 1];
    for (int k = 0; k <= degree; k++) {
      double sum = (values[0] + (k % 2 == 0 ? values[degree] : -values[degree])) / 2;
      for (int j = 1, at = k; j < degree; j++, at += k) {
        at = at < cosines.length ? at : at - cosines.length;
        sum += cosines[at] * values[j];
      }
      sums[k] = sum * (k % degree == 0 ? 1.0 : 2.0) / degree;
    }
    return sums;
  }

  /** Returns a series at a point of (0, 1), by Clenshaw's recurrence. */
  public static double sum(double[] coefficients, double share) {
    double t = 1 - 2 * share;
    double after = 0;
    double sum = 0;
    for (int k = coefficients.length - 1; k > 0; k--) {
      double next = coefficients[k] - after + 2 * t * sum;
      after = sum;
      sum = next;
    }
    return coefficients[0] - after + t * sum;
  }

  /** Returns the size of the last coefficients: a measure of the polynomial's error. */
  public double tail(double[] values) {
    return size(lastCoefficients(values));
  }

  /** Returns the same from those coefficients. */
  public static double size(double[] coefficients) {
    double size = 0;
    for (double coefficient : coefficients) {
      size += Math.abs(coefficient);
    }
    return size;
  }

  /**
   * Returns the last coefficients, the highest first. It runs four sums side by side, since each
   * waits on its last addition.
   */
  public double[] lastCoefficients(double[] values) {
    double[] coefficients = new double[last.length];
    for (int m = 0; m < last.length; m += 4) {
      double[] row0 = last[m], row1 = last[m + 1], row2 = last[m + 2], row3 = last[m + 3];
      double sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
      for (int j = 0; j < row0.length; j++) {
        double even = values[j] + values[degree - j];
        double odd = values[j] - values[degree - j];
        sum0 += row0[j] * even;
        sum1 += row1[j] * odd;
        sum2 += row2[j] * even;
        sum3 += row3[j] * odd;
      }
      coefficients[m] = sum0;
      coefficients[m + 1] = sum1;
      coefficients[m + 2] = sum2;
      coefficients[m + 3] = sum3;
    }
    return coefficients;
  }

  /**
   * Returns about what the last terms add at each point, on a scale of its own, which peaks where
   * the values are rough.
   */
  public double[] roughness(double[] coefficients) {
    double[] roughness = new double[degree + 1];
    for (int j = 0; j <= degree / 2; j++) {
      double even = 0;
      double odd = 0;
      for (int m = 0; m < last.length; m += 2) {
        even += coefficients[m] * last[m][j];
        odd += coefficients[m + 1] * last[m + 1][j];
      }
      // The rows count an end and the middle half.
      double whole = j == 0 || 2 * j == degree ? 2 : 1;
      roughness[j] = whole * Math.abs(even + odd);
      roughness[degree - j] = whole * Math.abs(even - odd);
    }
    return roughness;
  }

  /**
   * Returns the value at an end with which the last coefficient is 0: the others' extrapolation.
   */
  public double atEnd(double[] values, int end) {
    double sum = values[degree - end] / 2;
    for (int j = 1; j < degree; j++) {
      sum += j % 2 == 0 ? values[j] : -values[j];
    }
    return -2 * sum;
  }

  /** Turns values at the points plus small shifts into values at the points. */
  public double[] unshifted(double[] values, double[] shifts) {
    return Lagrange.unshifted(shares, values, shifts);
  }
}
