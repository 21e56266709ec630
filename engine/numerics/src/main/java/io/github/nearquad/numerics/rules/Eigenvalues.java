package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.Refusal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All eigenvalues of a {@link ShiftedJacobi}, by Aberth's iteration inside Sturm brackets.
 *
 * <p>Each pass sweeps the open estimates side by side. Every count narrows every bracket, estimates
 * that share a bracket spread out over it, and one that is alone takes a cubic step. So it needs no
 * starting values and cannot lose a root, and it takes about five passes.
 */
final class Eigenvalues {
  /** A step leaves an error below step² / gap, which is an ulp for this share of √(gap × x). */
  private static final double CONVERGED = 2e-8;

  /** Bisection alone crosses the range of a double in 2,100. */
  private static final int MAX_PASSES = 3000;

  /** Fitted, for speed alone: it saves about one pass. */
  private static final int SMOOTHING_PASSES = 24;

  /** Keeps Gershgorin's bounds clear of their own rounding. */
  private static final double PADDING = 1.01;

  /** Below this share of the first pivot an eigenvalue is 0, even to coefficients of 32 digits. */
  private static final double FLOOR = 1e-40;

  /** A point that hits a zero pivot moves by this share of its bracket. */
  private static final double NUDGE = 1e-10;

  private final int n;
  private final ShiftedJacobi matrix;
  private final double[] x;
  private final double[] low;
  private final double[] high;
  private final double[] derivative;
  private final double floor;

  private Eigenvalues(ShiftedJacobi matrix) {
    n = matrix.size();
    this.matrix = matrix;
    x = new double[n];
    low = new double[n];
    high = new double[n];
    derivative = new double[n];
    double top = 0;
    for (int k = 0; k < n; k++) {
      top = Math.max(top, matrix.diagonal(k) + matrix.offDiagonal(k - 1) + matrix.offDiagonal(k));
    }
    floor = FLOOR * matrix.q()[0];
    // Only a negative last pivot can put an eigenvalue below the origin, and only one.
    low[0] = PADDING * Math.min(0, matrix.q()[n - 1]) - floor;
    Arrays.fill(high, PADDING * top);
    for (int j = 0; j < n; j++) {
      // About where a Jacobi weight has its nodes; any start will do.
      double sine = Math.sin(Math.PI / 2 * (j + 0.6) / (n + 0.3));
      x[j] = top * sine * sine;
    }
  }

  /** Returns the distances of the eigenvalues from the matrix's origin, ascending. */
  static double[] of(ShiftedJacobi matrix) {
    return matrix.size() == 1 ? matrix.q().clone() : new Eigenvalues(matrix).iterate();
  }

  private double[] iterate() {
    int[] open = IntStream.range(0, n).toArray();
    evaluate(open);
    smooth();
    for (int pass = 0; open.length > 0; pass++) {
      if (pass == MAX_PASSES) {
        throw new Refusal.OutOfReach("the eigenvalues of the Jacobi matrix do not converge");
      }
      evaluate(open);
      open = advance(open, relocate(open));
    }
    return x;
  }

  /**
   * Turns the first counts into estimates. A count places a root only within a gap or so, but the
   * roots vary smoothly with their index, so averaging neighbours removes most of that error.
   */
  private void smooth() {
    Arrays.setAll(x, this::placeInBracket);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      for (int j = 2; j < n - 1; j++) {
        double mean = (root(j - 1) + 2 * root(j) + root(j + 1)) / 4;
        x[j] = mean * mean > low[j] && mean * mean < high[j] ? mean * mean : x[j];
      }
    }
  }

  private double root(int j) {
    return Math.sqrt(Math.abs(x[j]));
  }

  private void evaluate(int[] open) {
    int[] below = new int[open.length];
    PivotSweep.run(
        matrix,
        gather(open),
        0,
        open.length,
        /* withWeights= */ false,
        (sweep, lane, i) -> {
          derivative[open[i]] = sweep.failed(lane) ? Double.NaN : sweep.logarithmicDerivative(lane);
          below[i] = sweep.failed(lane) ? -1 : sweep.eigenvaluesBelow(lane);
        });
    for (int i = 0; i < open.length; i++) {
      narrow(x[open[i]], below[i]);
    }
    for (int j = 1; j < n; j++) {
      low[j] = Math.max(low[j], low[j - 1]);
      high[n - 1 - j] = Math.min(high[n - 1 - j], high[n - j]);
    }
  }

  private void narrow(double point, int below) {
    if (below >= 0 && below < n) {
      low[below] = Math.max(low[below], point);
    }
    if (below > 0) {
      high[below - 1] = Math.min(high[below - 1], point);
    }
  }

  /** Moves the estimates that cannot take a step, and returns the others. */
  private int[] relocate(int[] open) {
    int[] ready = new int[open.length];
    int count = 0;
    for (int j : open) {
      boolean alone = (j == 0 || high[j - 1] <= low[j]) && (j == n - 1 || low[j + 1] >= high[j]);
      if (Double.isNaN(derivative[j])) {
        x[j] += Math.max(4 * Math.ulp(x[j]), NUDGE * (high[j] - low[j]));
      } else if (alone && x[j] >= low[j] && x[j] <= high[j]) {
        ready[count++] = j;
      } else {
        x[j] = placeInBracket(j);
      }
    }
    return Arrays.copyOf(ready, count);
  }

  /** Spreads the roots that share a bracket evenly over it. */
  private double placeInBracket(int j) {
    int first = j;
    int last = j;
    while (first > 0 && high[first - 1] > low[j]) {
      first--;
    }
    while (last < n - 1 && low[last + 1] < high[j]) {
      last++;
    }
    return low[j] + (high[j] - low[j]) * (j - first + 0.5) / (last - first + 1);
  }

  /** Steps the ready estimates, and returns those still open. */
  private int[] advance(int[] open, int[] ready) {
    double[] points = gather(ready);
    double[] pull = Repulsion.at(ready, x);
    boolean[] done = new boolean[n];
    for (int i = 0; i < ready.length; i++) {
      int j = ready[i];
      double step = 1 / (derivative[j] - pull[i]);
      double next = points[i] - step;
      double gap = Math.abs(points[i]);
      gap = j > 0 ? Math.min(gap, points[i] - x[j - 1]) : gap;
      gap = j + 1 < n ? Math.min(gap, x[j + 1] - points[i]) : gap;
      double room = Math.sqrt(Math.max(0, gap * Math.abs(points[i])));
      double slack = 4 * Math.ulp(next) + floor;
      boolean inside = next >= low[j] - slack && next <= high[j] + slack;
      // A small step only counts if the polynomial agrees, and not just a close neighbour.
      done[j] = inside && 1 / Math.abs(derivative[j]) <= CONVERGED * room + slack;
      x[j] = done[j] || (next > low[j] && next < high[j]) ? next : (low[j] + high[j]) / 2;
    }
    return Arrays.stream(open)
        .filter(j -> !done[j] && high[j] - low[j] > 2 * Math.ulp(x[j]) + floor)
        .toArray();
  }

  private double[] gather(int[] indices) {
    return Arrays.stream(indices).mapToDouble(j -> x[j]).toArray();
  }
}
