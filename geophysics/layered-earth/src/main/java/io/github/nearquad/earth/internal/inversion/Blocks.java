package io.github.nearquad.earth.internal.inversion;

/**
 * Vectors, and small symmetric matrices of one order, stored row by row, one after another in an
 * array.
 */
final class Blocks {
  private Blocks() {}

  /** Adds weight × row rowᵀ to the block at an offset. */
  static void addSquare(double[] row, double weight, double[] blocks, int at) {
    int n = row.length;
    for (int i = 0; i < n; i++) {
      if (row[i] != 0) {
        for (int j = 0; j < n; j++) {
          blocks[at + i * n + j] += weight * row[i] * row[j];
        }
      }
    }
  }

  /** Returns row i of block number b times that block's part of a vector. */
  static double times(double[] blocks, int b, int n, int i, double[] vector, int from) {
    double sum = 0;
    for (int j = 0, at = (b * n + i) * n; j < n; j++) {
      sum += blocks[at + j] * vector[from + j];
    }
    return sum;
  }

  /** Inverts a positive definite block in place by Gauss–Jordan, which then needs no pivoting. */
  static void invert(double[] blocks, int at, int n) {
    for (int k = 0; k < n; k++) {
      int pivotRow = at + k * n;
      double inverse = 1 / blocks[pivotRow + k];
      blocks[pivotRow + k] = 1;
      for (int j = 0; j < n; j++) {
        blocks[pivotRow + j] *= inverse;
      }
      for (int row = at; row < at + n * n; row += n) {
        if (row != pivotRow) {
          double factor = blocks[row + k];
          blocks[row + k] = 0;
          for (int j = 0; j < n; j++) {
            blocks[row + j] -= factor * blocks[pivotRow + j];
          }
        }
      }
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }
}
