package io.github.nearquad.quadrature.transform;

import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Caveat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of a transform. It is filled in, judged, and then only read. */
public final class TransformResult {

  /**
   * Fitted: an error below this share of ∫ |integrand| is all rounding, the phase's included. With
   * less, rows at a zero of the transform end unconverged.
   */
  private static final double ROUNDING = 1e-11;

  /** A million radii may fail for one reason. */
  private static final int MOST_WARNINGS = 5;

  private final double[] real;
  private final double[] imaginary;
  private final double[] errors;

  /** About ∫ |integrand|; infinite where the input, not rounding, limits what can be had. */
  private final double[] magnitudes;

  private final List<String> warnings = new ArrayList<>();
  private Accuracy tolerance = new Accuracy(0, 0);
  private double largest;
  private int evaluations;
  private @Nullable Caveat cause;

  TransformResult(int size) {
    real = new double[size];
    imaginary = new double[size];
    errors = new double[size];
    magnitudes = new double[size];
  }

  public int size() {
    return real.length;
  }

  public double[] real() {
    return real;
  }

  public double[] imaginary() {
    return imaginary;
  }

  public double[] errors() {
    return errors;
  }

  double[] magnitudes() {
    return magnitudes;
  }

  public int evaluations() {
    return evaluations;
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (cause != null && !IntStream.range(0, size()).allMatch(this::converged)) {
      all.add(cause.toString());
    }
    int[] excused =
        IntStream.range(0, size()).filter(i -> converged(i) && !meetsOwnTolerance(i)).toArray();
    double worst = Arrays.stream(excused).mapToDouble(i -> errors[i] / abs(i)).max().orElse(0);
    if (excused.length > 0) {
      all.add(
          String.format(
              Locale.ROOT,
              "%s of %s rows have converged only against the largest value, and the worst estimate is %s its own value",
              excused.length,
              size(),
              worst < 1 ? String.format(Locale.ROOT, "%.2g %% of", 100 * worst) : "more than"));
    }
    return List.copyOf(all);
  }

  /** Returns one in which no row has a value yet. */
  static TransformResult unknown(int size) {
    TransformResult rows = new TransformResult(size);
    Arrays.fill(rows.errors, Double.POSITIVE_INFINITY);
    return rows;
  }

  /** Leaves a row without a value. */
  void lose(int row) {
    real[row] = 0;
    imaginary[row] = 0;
    errors[row] = Double.POSITIVE_INFINITY;
    magnitudes[row] = 0;
  }

  /** Takes a row from an integral, which has judged its own rounding. */
  void take(int row, Estimate estimate) {
    real[row] = estimate.value().get(0);
    imaginary[row] = estimate.value().get(1);
    errors[row] = estimate.error();
    magnitudes[row] = estimate.status() == Estimate.Status.UNRESOLVED ? 0 : Double.MAX_VALUE;
    note(row);
  }

  private void note(int row) {
    largest = abs(row) > largest && errors[row] < abs(row) ? abs(row) : largest;
  }

  /** Returns the largest value that has a digit. */
  double largest() {
    return largest;
  }

  /** Copies a row of another result. */
  void take(int row, TransformResult other, int otherRow) {
    real[row] = other.real[otherRow];
    imaginary[row] = other.imaginary[otherRow];
    errors[row] = other.errors[otherRow];
    magnitudes[row] = other.magnitudes[otherRow];
  }

  /** Takes some rows again, from a transform at their radii. */
  TransformResult retaken(
      IntStream chosen, double[] radii, Function<double[], TransformResult> transform) {
    int[] rows = chosen.toArray();
    if (rows.length > 0) {
      TransformResult again =
          transform.apply(Arrays.stream(rows).mapToDouble(i -> radii[i]).toArray());
      for (int k = 0; k < rows.length; k++) {
        take(rows[k], again, k);
      }
    }
    return this;
  }

  /** Notes a cause to be named if any row ends unconverged. */
  void blame(Caveat caveat) {
    cause = caveat;
  }

  void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS && !warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  double abs(int i) {
    return imaginary[i] == 0 ? Math.abs(real[i]) : Math.hypot(real[i], imaginary[i]);
  }

  /** Returns the error that the tolerance allows the largest value. */
  double allowedOfLargest() {
    return tolerance.allowed(largest);
  }

  /** Sets the tolerance and the cost, once the values are in. */
  TransformResult judged(Accuracy asked, int cost) {
    tolerance = asked;
    evaluations = cost;
    largest = 0;
    int lost = 0;
    for (int i = 0; i < size(); i++) {
      if (!Double.isFinite(abs(i))) {
        lose(i);
        lost++;
      }
      errors[i] = Double.isNaN(errors[i]) ? Double.POSITIVE_INFINITY : errors[i];
      note(i);
    }
    if (lost > 0 && lost == size()) {
      throw WeightedSum.outOfRange();
    }
    if (lost > 0) {
      warn("some values are out of a double's range");
    }
    return this;
  }

  boolean meetsOwnTolerance(int i) {
    return errors[i] <= tolerance.allowed(abs(i));
  }

  public boolean converged(int i) {
    return meetsOwnTolerance(i) || (errors[i] <= allowedOfLargest() && isAllRounding(i));
  }

  public boolean isAllRounding(int i) {
    return errors[i] <= ROUNDING * magnitudes[i];
  }
}
