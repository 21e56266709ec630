package io.github.nearquad.internal.weights;

import com.google.common.primitives.Doubles;
import io.github.nearquad.internal.sampling.Sampling;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.GolubWelsch;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.Rotations;
import io.github.nearquad.real.Precision;
import java.util.Arrays;

/**
 * Keeps the first 2n moments of any number of samples in bounded memory. When its buffer is full,
 * equal values are merged, and each run of neighbours gives way to its own n-point Gauss rule.
 */
final class Condenser {

  /** The shortest run, which bears on speed alone. */
  private static final int RUN = 2048;

  /**
   * The buffer holds this many runs, and each is this many times its rule, so that condensing frees
   * most of it.
   */
  private static final int BUFFERED_RUNS = 32;

  private static final int RUN_PER_NODE = 16;

  /** Values this many quartile ranges from 0 would lose a digit. */
  private static final double FAR = 8;

  /**
   * Fitted: the outer nodes of a rule lie on single values, and lose digits if those are condensed.
   */
  private static final int KEPT_PER_NODE = 4;

  private final int n;
  private final Sampling.Solver solver;
  private double[] values = new double[1 << 10];
  private double[] masses = new double[values.length];
  private int size;

  /** Once runs are condensed, values are kept from here, so that far data keep their digits. */
  private double origin;

  private boolean condensed;

  Condenser(int n, Sampling.Solver solver) {
    this.n = n;
    this.solver = solver;
  }

  void add(double value, double mass) {
    if (size == values.length) {
      makeRoom();
    }
    values[size] = value - origin + 0.0;
    masses[size++] = mass;
  }

  Coefficients coefficients() {
    merge();
    if (condensed) {
      condense();
    }
    Precision pair = Precision.DOUBLE_DOUBLE;
    double top =
        size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Doubles.max(Arrays.copyOf(masses, size))));
    Rotations matrix = new Rotations(n, pair);
    for (int i = 0; i < size; i++) {
      matrix.add(pair.of(values[i]).plus(origin), pair.of(masses[i] / top));
    }
    return matrix.coefficients().over(pair.of(1 / top));
  }

  private void makeRoom() {
    merge();
    if (size > BUFFERED_RUNS * run()) {
      condense();
    }
    if (size > values.length / 2) {
      values = Arrays.copyOf(values, 2 * values.length);
      masses = Arrays.copyOf(masses, values.length);
    }
  }

  private int run() {
    return Math.max(RUN, RUN_PER_NODE * n);
  }

  /** Sorts the buffer, with one entry for each distinct value. */
  private void merge() {
    double[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    double[] sums = new double[values.length];
    for (int i = 0; i < size; i++) {
      sums[Arrays.binarySearch(sorted, 0, distinct, values[i])] += masses[i];
    }
    System.arraycopy(sorted, 0, values, 0, distinct);
    masses = sums;
    size = distinct;
  }

  /** The outermost values stay as they are, since one may lie far from all the others. */
  private void condense() {
    double median = values[size / 2];
    if (!condensed && Math.abs(median) > FAR * (values[3 * size / 4] - values[size / 4])) {
      origin = median;
      Arrays.setAll(values, i -> values[i] - median);
    }
    condensed = true;
    int outermost = Math.min(size / 2, KEPT_PER_NODE * n);
    int kept = outermost;
    int from = outermost;
    for (; from + run() <= size - outermost; from += run()) {
      Points rule = ruleOf(from);
      System.arraycopy(rule.nodes(), 0, values, kept, rule.size());
      System.arraycopy(rule.weights(), 0, masses, kept, rule.size());
      kept += rule.size();
    }
    System.arraycopy(values, from, values, kept, size - from);
    System.arraycopy(masses, from, masses, kept, size - from);
    size = kept + size - from;
  }

  private Points ruleOf(int from) {
    double[] weights = Arrays.copyOfRange(masses, from, from + run());
    double[] logs = new double[weights.length];
    Arrays.setAll(logs, i -> weights[i] == 1 ? 0 : Math.log(weights[i]));
    Points points = new Points(Arrays.copyOfRange(values, from, from + run()), weights, logs);
    try {
      return GolubWelsch.rule(solver.solve(points, n));
    } catch (Refusal.OutOfReach e) {
      return points; // they lie in clusters too tight for a rule in double
    }
  }
}
