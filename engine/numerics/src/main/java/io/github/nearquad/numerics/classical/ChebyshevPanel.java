package io.github.nearquad.numerics.classical;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The panel on the points sin²(jπ / 2N) of (0, 1), for j from 0 to N, whose integral is Clenshaw
 * and Curtis's rule. Doubling N keeps every point, so no value is wasted.
 */
public final class ChebyshevPanel extends LobattoPanel {
  private static final int MOST_DEGREE = 256;
  private static final AtomicReferenceArray<ChebyshevPanel> PANELS =
      new AtomicReferenceArray<>(MOST_DEGREE + 1);

  /** cos(jπ / N) for j below 2N. */
  private final double[] cosines;

  private ChebyshevPanel(int degree, double[] cosines) {
    super(
        tabulate(
            degree + 1,
            j -> 2 * j == degree ? 0.5 : Math.pow(Math.sin(j * Math.PI / (2 * degree)), 2)),
        transform(cosines, tabulate(degree + 1, k -> k % 2 == 0 ? 1.0 / (1 - k * k) : 0)),
        k ->
            tabulate(
                degree + 1,
                j ->
                    cosines[k * j % (2 * degree)]
                        * (j % degree == 0 ? 1.0 : 2.0)
                        / (k % degree == 0 ? 2 * degree : degree)),
        k -> 1,
        j -> j == 0 ? 2 : 1);
    this.cosines = cosines;
  }

  private static double[] tabulate(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).toArray();
  }

  /** Returns the panel of a degree from 4 to 256 that is a multiple of 4. */
  public static ChebyshevPanel of(int degree) {
    ChebyshevPanel panel = PANELS.get(degree);
    if (panel == null) {
      double[] cosines =
          tabulate(
              2 * degree,
              j -> Math.sin(Math.PI * (degree - 2 * Math.min(j, 2 * degree - j)) / (2 * degree)));
      panel = new ChebyshevPanel(degree, cosines);
      PANELS.set(degree, panel);
    }
    return panel;
  }

  /** Returns length × share at the points that half the degree lacks. */
  public double[] addedPoints(double length) {
    double[] points = new double[degree() / 2];
    for (int k = 0; k < points.length; k++) {
      points[k] = length * share(2 * k + 1);
    }
    return points;
  }

  /** Returns the values at all the points, from those of half the degree and the added ones. */
  public static double[] interleaved(
      double[] known, double knownFactor, double[] added, double addedFactor) {
    double[] all = new double[known.length + added.length];
    for (int j = 0; j < added.length; j++) {
      all[2 * j] = known[j] * knownFactor;
      all[2 * j + 1] = added[j] * addedFactor;
    }
    all[all.length - 1] = known[added.length] * knownFactor;
    return all;
  }

  /** Returns the weights of the rule that has some moments against cos kθ. */
  public double[] weightsFor(double[] moments) {
    return transform(cosines, moments);
  }

  /** Returns the coefficients of cos kθ, where the point is sin²(θ / 2). */
  @Override
  public double[] coefficients(double[] values) {
    return transform(cosines, values);
  }

  /** The discrete cosine transform, whose matrix is its own transpose. */
  private static double[] transform(double[] cosines, double[] values) {
    int degree = cosines.length / 2;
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
}
