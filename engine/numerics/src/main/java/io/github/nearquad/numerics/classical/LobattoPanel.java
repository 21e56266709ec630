package io.github.nearquad.numerics.classical;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;

/**
 * The polynomial of an even degree N through values at N + 1 Lobatto points of (0, 1), which
 * include both ends, and its integral. The points are Legendre's, whose rule is exact to the degree
 * 2N − 1, or those of a {@link ChebyshevPanel}, which nest.
 */
public sealed class LobattoPanel permits ChebyshevPanel {
  /**
   * Up to this degree the last four coefficients measure the error. At a higher one they can all be
   * small by chance at a kink, so eight are taken.
   */
  private static final int FOUR_TERMS_UP_TO = 24;

  private final int degree;
  private final double[] shares;
  private final double[] weights;
  private final IntFunction<double[]> analysis;

  /** Row m takes the values on one half to the coefficient of degree N − m. */
  private final double[][] last;

  /** The same for the degree N / 2 − m. */
  private final double[][] middle;

  /** Turns an entry of a row into the value of that row's polynomial, on a common scale. */
  private final double[] synthesis;

  /**
   * Creates one.
   *
   * @param analysis gives the row that takes the values to a coefficient
   * @param norm scales a coefficient so that its term has the mean square of a cosine
   * @param synthesis the scale of each point in {@link #roughness}
   */
  LobattoPanel(
      double[] shares,
      double[] weights,
      IntFunction<double[]> analysis,
      IntToDoubleFunction norm,
      IntToDoubleFunction synthesis) {
    degree = shares.length - 1;
    this.shares = shares;
    this.weights = weights;
    this.analysis = analysis;
    last = rowsDownFrom(degree, analysis, norm);
    middle = rowsDownFrom(degree / 2, analysis, norm);
    this.synthesis = new double[degree / 2 + 1];
    Arrays.setAll(this.synthesis, synthesis);
    this.synthesis[degree / 2] *= 2;
  }

  /** The rows are even or odd, so half of each is kept; the middle point counts in both halves. */
  private static double[][] rowsDownFrom(
      int top, IntFunction<double[]> analysis, IntToDoubleFunction norm) {
    double[][] rows = new double[top <= FOUR_TERMS_UP_TO ? 4 : 8][];
    for (int m = 0; m < rows.length; m++) {
      double[] row = analysis.apply(Math.abs(top - m));
      double scale = norm.applyAsDouble(Math.abs(top - m));
      rows[m] = Arrays.stream(row, 0, row.length / 2 + 1).map(entry -> entry * scale).toArray();
      rows[m][row.length / 2] /= 2;
    }
    return rows;
  }

  /** Returns the panel on Legendre's points, for a degree that is a multiple of 4. */
  public static LobattoPanel legendre(int degree) {
    BigDecimal one = BigDecimal.ONE;
    double[] inner = new JacobiWeight(one, one, one.negate(), one).rule(degree - 1).nodes();
    double[] shares = new double[degree + 1];
    double[] weights = new double[degree + 1];
    double[][] rows = new double[degree + 1][degree + 1];
    for (int j = 0; j <= degree; j++) {
      DD t = DD.of(j == 0 ? -1 : j == degree ? 1 : inner[j - 1]);
      DD[] p = LegendrePanel.polynomials(t, degree);
      // One Newton step on t P_N − P_{N−1}, whose slope is (N + 1) P_N, gives the last digits.
      t =
          t.subtract(
              t.multiply(p[degree]).subtract(p[degree - 1]).hi() / ((degree + 1) * p[degree].hi()));
      p = LegendrePanel.polynomials(t, degree);
      DD weight = p[degree].square().multiply(degree * (degree + 1)).reciprocal();
      shares[j] = t.add(1).multiply(0.5).hi();
      weights[j] = weight.hi();
      for (int k = 0; k <= degree; k++) {
        rows[k][j] = weight.multiply(p[k]).multiply(k < degree ? 2 * k + 1 : degree).hi();
      }
    }
    return new LobattoPanel(
        shares, weights, k -> rows[k], k -> 1 / Math.sqrt(k + 0.5), j -> 1 / Math.sqrt(weights[j]));
  }

  public final int degree() {
    return degree;
  }

  /** Returns point j, from 0 to 1. */
  public final double share(int j) {
    return shares[j];
  }

  public final double weight(int j) {
    return weights[j];
  }

  /** Returns length × share at every point. */
  public final double[] points(double length) {
    double[] points = shares.clone();
    for (int j = 0; j < points.length; j++) {
      points[j] *= length;
    }
    return points;
  }

  /** Returns the integral over (0, 1). */
  public final double integral(double[] values) {
    return dot(weights, values);
  }

  /** Returns the series through the values, in the polynomials that the points belong to. */
  public double[] coefficients(double[] values) {
    double[] coefficients = new double[degree + 1];
    Arrays.setAll(coefficients, k -> dot(analysis.apply(k), values));
    return coefficients;
  }

  /** Returns the size of the last coefficients: a measure of the polynomial's mean error. */
  public final double tail(double[] values) {
    return size(lastCoefficients(values));
  }

  /** Returns the same for the coefficients at half the degree, which shows how fast they fall. */
  public final double tailAtHalf(double[] values) {
    return size(apply(middle, values));
  }

  /** Returns the sum of the moduli of some coefficients. */
  public static double size(double[] coefficients) {
    double size = 0;
    for (double coefficient : coefficients) {
      size += Math.abs(coefficient);
    }
    return size;
  }

  /** Returns the last coefficients, the highest first. */
  public final double[] lastCoefficients(double[] values) {
    return apply(last, values);
  }

  /** Runs four sums side by side, since each waits on its last addition. */
  private double[] apply(double[][] rows, double[] values) {
    double[] coefficients = new double[rows.length];
    for (int m = 0; m < rows.length; m += 4) {
      double[] row0 = rows[m], row1 = rows[m + 1], row2 = rows[m + 2], row3 = rows[m + 3];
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
   * Returns about what the last coefficients add at each point, on a scale of its own. It peaks
   * where the values are rough.
   */
  public final double[] roughness(double[] coefficients) {
    double[] roughness = new double[degree + 1];
    for (int j = 0; j <= degree / 2; j++) {
      double even = 0;
      double odd = 0;
      for (int m = 0; m < last.length; m += 2) {
        even += coefficients[m] * last[m][j];
        odd += coefficients[m + 1] * last[m + 1][j];
      }
      roughness[j] = synthesis[j] * Math.abs(even + odd);
      roughness[degree - j] = synthesis[j] * Math.abs(even - odd);
    }
    return roughness;
  }

  /**
   * Returns the value at an end, 0 or N, that the other values extrapolate to: the one with which
   * the last coefficient is 0.
   */
  public final double atEnd(double[] values, int end) {
    double sum = 0;
    for (int j = 1; j <= degree / 2; j++) {
      sum += last[0][j] * (values[j] + values[degree - j]);
    }
    return -sum / last[0][0] - values[degree - end];
  }

  /**
   * Returns the polynomial at any share, by the barycentric formula, whose weights are the row of
   * the last coefficient.
   */
  public final double at(double[] values, double share) {
    double sum = 0;
    double total = 0;
    for (int j = 0; j <= degree; j++) {
      if (share == shares[j]) {
        return values[j];
      }
      double weight =
          last[0][Math.min(j, degree - j)] * (2 * j == degree ? 2 : 1) / (share - shares[j]);
      sum += weight * values[j];
      total += weight;
    }
    return sum / total;
  }

  /** Turns values at the points plus small shifts into values at the points. */
  public final double[] unshifted(double[] values, double[] shifts) {
    double[] lagrange = new double[degree + 1];
    for (int j = 0; j <= degree; j++) {
      double product = 1;
      for (int i = 0; i <= degree; i++) {
        product *= i == j ? 1 : shares[j] - shares[i] + (shifts[j] - shifts[i]);
      }
      lagrange[j] = 1 / product;
    }
    double[] moved = values.clone();
    for (int i = 0; i <= degree; i++) {
      double change = 0;
      double total = lagrange[i];
      for (int j = 0; j <= degree; j++) {
        double share = i == j ? 0 : lagrange[j] * shifts[i] / (shares[j] - shares[i] + shifts[j]);
        change += share * (values[j] - values[i]);
        total += share;
      }
      moved[i] += change / total;
    }
    return moved;
  }

  /**
   * Returns Σ a b for an odd length. Two sums run side by side, since each waits on its last
   * addition.
   */
  public static double dot(double[] a, double[] b) {
    double even = a[0] * b[0];
    double odd = 0;
    for (int j = 1; j < a.length; j += 2) {
      odd += a[j] * b[j];
      even += a[j + 1] * b[j + 1];
    }
    return even + odd;
  }
}
