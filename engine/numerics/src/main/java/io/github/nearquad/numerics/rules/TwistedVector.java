package io.github.nearquad.numerics.rules;

/**
 * The weight of one node from an eigenvector that is built from both ends towards its peak. It is
 * the slow, safe route for a vector that dies away before the last row, as at an isolated mass,
 * where the forward recurrence alone would blow up.
 */
final class TwistedVector {

  /** The square of a smaller entry underflows. */
  private static final double LEAST_ENTRY = 1e-150;

  private TwistedVector() {}

  /** Returns ln(weight / mass), the logarithm of the unit eigenvector's first entry squared. */
  static double logShare(ShiftedJacobi matrix, double eigenvalue) {
    int n = matrix.size();
    double[] down = new double[n];
    double[] up = new double[n];
    for (int k = 0, j = n - 1; k < n; k++, j--) {
      down[k] = pivot(matrix, k, eigenvalue, matrix.offDiagonal(k - 1), k > 0 ? down[k - 1] : 1);
      up[j] = pivot(matrix, j, eigenvalue, matrix.offDiagonal(j), k > 0 ? up[j + 1] : 1);
    }
    int peak = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < n; k++) {
      double twist = Math.abs(down[k] + up[k] - (matrix.diagonal(k) - eigenvalue));
      if (twist < least) {
        least = twist;
        peak = k;
      }
    }
    double norm = 1;
    double entry = 1;
    for (int k = peak + 1; k < n; k++) {
      entry *= matrix.offDiagonal(k - 1) / up[k];
      norm += entry * entry;
    }
    entry = 1;
    double logScale = 0;
    for (int k = peak - 1; k >= 0; k--) {
      entry *= matrix.offDiagonal(k) / down[k];
      norm += logScale == 0 ? entry * entry : 0;
      if (Math.abs(entry) < LEAST_ENTRY) {
        logScale += Math.log(Math.abs(entry));
        entry = 1;
      }
    }
    return 2 * (logScale + Math.log(Math.abs(entry))) - Math.log(norm);
  }

  private static double pivot(
      ShiftedJacobi matrix, int k, double eigenvalue, double link, double before) {
    double pivot = matrix.diagonal(k) - eigenvalue - link * link / before;
    return pivot != 0 ? pivot : 1e-30 * (matrix.offDiagonal(k - 1) + matrix.offDiagonal(k));
  }
}
