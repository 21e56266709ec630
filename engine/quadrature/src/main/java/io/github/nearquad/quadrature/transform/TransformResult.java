package io.github.nearquad.quadrature.transform;

import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.integration.Accuracy;
import java.util.ArrayList;
import java.util.List;

/** The result of a transform. It is filled in, judged, and then only read. */
public final class TransformResult {

  /**
   * Fitted: an error below this share of ∫ |integrand| is all rounding, the phase's included. With
   * less, rows at a zero of the transform end unconverged.
   */
  private static final double ROUNDING = 1e-11;

  private final double[] real;
  private final double[] imaginary;
  private final double[] errors;

  /** About ∫ |integrand|; infinite where the input, not rounding, limits what can be had. */
  private final double[] magnitudes;

  private final List<String> warnings = new ArrayList<>();
  private Accuracy tolerance = new Accuracy(0, 0);
  private double largest;
  private int evaluations;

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
    return List.copyOf(warnings);
  }

  /** Copies a row of another result. */
  void take(int row, TransformResult other, int otherRow) {
    real[row] = other.real[otherRow];
    imaginary[row] = other.imaginary[otherRow];
    errors[row] = other.errors[otherRow];
    magnitudes[row] = other.magnitudes[otherRow];
  }

  void warn(String warning) {
    warnings.add(warning);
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
    for (int i = 0; i < size(); i++) {
      if (!Double.isFinite(abs(i))) {
        throw WeightedSum.outOfRange();
      }
      largest = abs(i) > largest && errors[i] < abs(i) ? abs(i) : largest;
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
