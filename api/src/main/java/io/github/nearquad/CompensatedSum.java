package io.github.nearquad;

/** A running sum that keeps the rounding error of every addition, by Knuth's two-sum. */
final class CompensatedSum {
  private double sum;
  private double error;

  void add(double term) {
    double next = sum + term;
    double share = next - sum;
    error += (sum - (next - share)) + (term - share);
    sum = next;
  }

  double value() {
    return sum + error;
  }
}
