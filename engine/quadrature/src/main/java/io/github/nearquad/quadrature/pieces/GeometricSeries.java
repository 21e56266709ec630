package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.numerics.classical.LobattoPanel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sums a noisy sequence that is, from some term on, a sum of m geometric ones. It then obeys a
 * recurrence t_{j+m} = Σ c_i t_{j+i}, which gives the rest of the series in closed form.
 *
 * <p>The c_i follow from 2m terms, as in Prony's method, which makes the sum Shanks's
 * transformation. Or the ratios are guessed, as in Richardson's extrapolation, which takes fewer
 * terms and so stays clearer of the noise. Early terms have the least noise, and late ones the
 * fewest geometric parts, so every order is tried at every place, and the least error decides.
 */
final class GeometricSeries {
  /** With more geometric parts than this, a fit amplifies rounding more than it gains. */
  private static final int MOST_ORDER = 8;

  /** The sum of a fit is compared with those of so many later fits. */
  static final int LATER_FITS = 2;

  /** The slowest convergence that fits can be told to have, as the ratio of their changes. */
  private static final double SLOWEST = 0.97;

  /** A change between fits is real if it is above so many times their noise. */
  private static final double NOISES = 3;

  /** A later term contradicts a fit if it is off by more than so many times its bias. */
  private static final double BIASES = 9;

  /** A series may have no sum at all if the error is above this share of its terms. */
  private static final double DOUBTFUL = 0.25;

  /** A rest that is more than this many times the terms has a ratio of 1, but for rounding. */
  private static final double LONGEST_REST = 1e6;

  /** A layer at δ shifts the rest of a series at d by at least this share of δ / d. */
  private static final double LEAST_SHIFT = 0.25;

  private final double[] terms;
  private final double[] noise;
  private final double[] bias;

  /**
   * A recurrence.
   *
   * @param coefficients the c_i
   * @param start the index of the first term that it rests on
   * @param end the index after the last
   * @param error the estimated error of the sum
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Fit(double[] coefficients, int start, int end, double error) {

    /** Returns the sum of a series from an index on, given its terms before that index. */
    double rest(double[] terms, int from) {
      return GeometricSeries.rest(coefficients, terms, from);
    }
  }

  /** A way to the c_i from some terms before an index. */
  private interface Solver {
    double[] solve(double[] terms, int end);
  }

  /**
   * Creates one.
   *
   * @param noise the noise of each term that is independent of the others'
   * @param bias the error that all terms may share, as from a rounded constant
   */
  GeometricSeries(double[] terms, double[] noise, double[] bias) {
    this.terms = terms;
    this.noise = noise;
    this.bias = bias;
  }

  /**
   * Returns the fit whose sum has the least error, if any converges.
   *
   * @param step the ratios are likely to be whole or half powers of this
   */
  Optional<Fit> best(double step) {
    if (LobattoPanel.size(terms) == 0) {
      return Optional.of(new Fit(new double[1], 0, 2, 0));
    }
    Optional<Fit> best = search(step, Fit::error);
    // If the terms change their course, a fit's own error may be the foot of that change too.
    return best.isEmpty() || contradiction(best.get()) == 0
        ? best
        : search(step, fit -> ofLayer(fit, terms, fit.end, fit.error) + contradiction(fit));
  }

  /** Searches all fits, by an error that is at least their own. */
  private Optional<Fit> search(double step, ToDoubleFunction<Fit> errorOf) {
    int middle = terms.length / 2;
    double first = Math.rint(2 * Math.log(terms[middle] / terms[middle - 1]) / Math.log(step)) / 2;
    Fit best = null;
    for (int order = 1; order <= MOST_ORDER; order++) {
      int m = order;
      double[] whole = withRatios(order, k -> Math.pow(step, first + k));
      double[] halves = withRatios(order, k -> Math.pow(step, first + k / 2.0));
      best = better(best, (any, end) -> whole, order + 1, errorOf);
      best = better(best, (any, end) -> halves, order + 1, errorOf);
      best = better(best, (values, end) -> prony(values, m, end), 2 * order, errorOf);
    }
    return Optional.ofNullable(best);
  }

  /** Tries a solver that takes some terms at every place, and returns the best fit so far. */
  private @Nullable Fit better(
      @Nullable Fit known, Solver solver, int count, ToDoubleFunction<Fit> errorOf) {
    Fit best = known;
    // The terms before a fit count with their noise too, so the search can end early.
    double least = best == null ? Double.POSITIVE_INFINITY : best.error + noiseBefore(best.start);
    for (int end = count; end + LATER_FITS <= terms.length && noiseBefore(end) < least; end++) {
      double earlier = noiseBefore(end - count);
      Fit fit = fit(solver, end - count, end, least - earlier);
      double error = earlier + fit.error < least ? errorOf.applyAsDouble(fit) : fit.error;
      if (earlier + error < least) {
        least = earlier + error;
        best = new Fit(fit.coefficients, fit.start, end, error);
      }
    }
    return best;
  }

  private double noiseBefore(int index) {
    double sum = 0;
    for (int j = 0; j < index; j++) {
      sum += noise[j];
    }
    return sum;
  }

  /** Returns a fit. Its error is only worked out in full while it stays below a limit. */
  private Fit fit(Solver solver, int start, int end, double limit) {
    double[] c = solver.solve(terms, end);
    double rest = rest(c, terms, end);
    double next = terms[end] + rest(solver, terms, end + 1) - rest;
    double after = terms[end] + terms[end + 1] + rest(solver, terms, end + 2) - rest;
    double error = 2 * (Math.abs(next) + Math.abs(after));
    if (!(error < limit) || !converges(c)) {
      return new Fit(c, start, end, Double.POSITIVE_INFINITY);
    }
    double squares = 0;
    double shared = 0;
    double[] moved = terms.clone();
    for (int j = start; j < end; j++) {
      moved[j] += noise[j];
      double change = noise[j] + rest(solver, moved, end) - rest;
      squares += change * change;
      shared += noise[j] > 0 ? change * (bias[j] / noise[j]) : 0;
      moved[j] = terms[j];
    }
    double ofNoise = Math.sqrt(squares) + Math.abs(shared);
    // Changes that stand out of the noise may add up to much more than the first two.
    if (Math.abs(next) > NOISES * ofNoise) {
      error = Math.max(error, 2 * Math.abs(next) / (1 - Math.min(SLOWEST, (after - next) / next)));
    }
    error += ofNoise;
    double size = LobattoPanel.size(Arrays.copyOf(terms, end));
    boolean hasSum =
        error < DOUBTFUL * (Math.abs(rest) + size) && Math.abs(rest) < LONGEST_REST * size;
    return new Fit(c, start, end, hasSum ? error : Double.POSITIVE_INFINITY);
  }

  /** Returns the error that shows in later terms which miss a fit's by more than their noise. */
  private double contradiction(Fit fit) {
    double[] c = fit.coefficients;
    double[] predicted = terms.clone();
    double difference = 0;
    double allowed = fit.error;
    double worst = 0;
    for (int j = fit.end; j < terms.length; j++) {
      predicted[j] = 0;
      for (int i = 0; i < c.length; i++) {
        predicted[j] += c[i] * predicted[j - c.length + i];
      }
      difference += predicted[j] - terms[j];
      allowed += BIASES * bias[j];
      if (Math.abs(difference) > allowed) {
        worst = Math.max(worst, ofLayer(fit, predicted, j, Math.abs(difference)));
      }
    }
    return worst;
  }

  /**
   * A miss that grows along the series is the foot of a layer, such as that of 1 / √(d + δ), whose
   * peak the noise may hide. The miss over the rest tells δ / d, and the layer changes about as
   * much as the series has left where d is δ. Returns twice that.
   */
  private static double ofLayer(Fit fit, double[] terms, int from, double miss) {
    double rest = Math.abs(fit.rest(terms, from));
    double rate = Math.log1p(Math.abs(terms[from - 1]) / rest) / LN_2;
    double share = Math.min(1, miss / rest / LEAST_SHIFT);
    return 2 * Math.max(miss, rest * Math.pow(share, Math.min(1, rate)));
  }

  private static double rest(Solver solver, double[] terms, int end) {
    return rest(solver.solve(terms, end), terms, end);
  }

  /** The sums from each index on obey the recurrence too, which gives them in closed form. */
  private static double rest(double[] c, double[] terms, int from) {
    double partial = 0;
    double sum = 0;
    double total = 0;
    for (int i = c.length - 1; i >= 0; i--) {
      partial += terms[from - c.length + i];
      sum += c[i] * partial;
      total += c[i];
    }
    return sum / (1 - total);
  }

  /** Returns the c_i of the recurrence with some ratios, which are the roots of zᵐ − Σ c_i zⁱ. */
  private static double[] withRatios(int m, IntToDoubleFunction ratio) {
    double[] product = new double[m + 1];
    product[0] = -1;
    for (int k = 0; k < m; k++) {
      double root = ratio.applyAsDouble(k);
      for (int i = k + 1; i >= 0; i--) {
        product[i] = (i > 0 ? product[i - 1] : 0) - root * product[i];
      }
    }
    return Arrays.copyOf(product, m);
  }

  /** Solves the Hankel system of the 2m terms before an index, by Gauss with row pivoting. */
  private static double[] prony(double[] terms, int m, int end) {
    double[][] rows = new double[m][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(terms, end - 2 * m + r, end - m + r + 1));
    for (int i = 0; i < m; i++) {
      for (int r = i + 1; r < m; r++) {
        if (Math.abs(rows[r][i]) > Math.abs(rows[i][i])) {
          Collections.swap(Arrays.asList(rows), i, r);
        }
      }
      for (int r = i + 1; r < m; r++) {
        double factor = rows[r][i] / rows[i][i];
        for (int k = i; k <= m; k++) {
          rows[r][k] -= factor * rows[i][k];
        }
      }
    }
    double[] c = new double[m];
    for (int i = m - 1; i >= 0; i--) {
      double sum = rows[i][m];
      for (int k = i + 1; k < m; k++) {
        sum -= rows[i][k] * c[k];
      }
      c[i] = sum / rows[i][i];
    }
    return c;
  }

  /** Returns whether every ratio is inside the unit circle, by the test of Schur and Cohn. */
  private static boolean converges(double[] c) {
    double[] a = new double[c.length + 1];
    Arrays.setAll(a, i -> i < c.length ? -c[i] : 1);
    for (int degree = c.length; degree > 0; degree--) {
      double reflection = a[0] / a[degree];
      if (!(Math.abs(reflection) < 1)) {
        return false;
      }
      double[] reduced = new double[degree];
      for (int i = 0; i < degree; i++) {
        reduced[i] = a[i + 1] - reflection * a[degree - 1 - i];
      }
      a = reduced;
    }
    return true;
  }
}
