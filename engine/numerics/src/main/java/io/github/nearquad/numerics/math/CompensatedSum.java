package io.github.nearquad.numerics.math;

/** A running sum that keeps the rounding error of every addition, by Knuth's two-sum. */
public final class CompensatedSum {
  private double sum;
  private double error;

  public void add(double term) {
    double next = sum + term;
    double share = next - sum;
    error += (sum - (next - share)) + (term - share);
    sum = next;
  }

  public double value() {
    return sum + error;
  }
}
