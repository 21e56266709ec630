package io.github.nearquad.earth.internal.inversion;

import io.github.nearquad.numerics.math.CallerPool;
import java.util.Arrays;

/**
 * The normal equations of many stations: a small block for each, and springs between the like
 * unknowns of neighbours. Conjugate gradients solve them. The preconditioner is the incomplete
 * block Cholesky factor with no fill, which along one survey line is exact.
 */
final class TiedSystem {
  private static final int MAX_ITERATIONS = 300;

  /** Each step of a nonlinear search needs only this share of the residual's energy left. */
  private static final double ENOUGH = 1e-4;

  private static final int BLOCK = 4096;

  /** For each station, its matrix. */
  final double[] blocks;

  /** For each tie, its stiffness in each unknown. */
  final double[] springs;

  private final Ties ties;
  private final int n;
  private final double[] inverses;

  TiedSystem(Ties ties, int unknowns) {
    this.ties = ties;
    n = unknowns;
    blocks = new double[ties.count() * n * n];
    inverses = new double[blocks.length];
    springs = new double[ties.others.length * n];
  }

  /** Returns the solution for a right-hand side, which it overwrites. */
  double[] solve(double[] residual) {
    factor();
    double[] x = new double[residual.length];
    double[] z = new double[residual.length];
    double[] image = new double[residual.length];
    precondition(residual, z);
    double[] direction = z.clone();
    double energy = Blocks.dot(residual, z);
    double goal = ENOUGH * energy;
    for (int iteration = 0; iteration < MAX_ITERATIONS && energy > goal; iteration++) {
      CallerPool.forEachBlock(
          0, ties.count(), BLOCK, (from, to) -> multiply(direction, image, from, to));
      double length = energy / Blocks.dot(direction, image);
      for (int k = 0; k < x.length; k++) {
        x[k] += length * direction[k];
        residual[k] -= length * image[k];
      }
      precondition(residual, z);
      double before = energy;
      energy = Blocks.dot(residual, z);
      double turn = energy / before;
      Arrays.setAll(direction, k -> z[k] + turn * direction[k]);
    }
    return x;
  }

  private void multiply(double[] x, double[] image, int from, int to) {
    for (int s = from; s < to; s++) {
      for (int i = 0; i < n; i++) {
        double sum = Blocks.times(blocks, s, n, i, x, s * n);
        for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
          sum += springs[t * n + i] * (x[s * n + i] - x[ties.others[t] * n + i]);
        }
        image[s * n + i] = sum;
      }
    }
  }

  /** Inverts D_s = A_ss − Σ W D_r⁻¹ W, over the neighbours r that come before s. */
  private void factor() {
    System.arraycopy(blocks, 0, inverses, 0, blocks.length);
    for (int s = 0; s < ties.count(); s++) {
      for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
        int other = ties.others[t];
        for (int i = 0; i < n; i++) {
          inverses[(s * n + i) * n + i] += springs[t * n + i];
          for (int j = 0; other < s && j < n; j++) {
            inverses[(s * n + i) * n + j] -=
                springs[t * n + i] * inverses[(other * n + i) * n + j] * springs[t * n + j];
          }
        }
      }
      Blocks.invert(inverses, s * n * n, n);
    }
  }

  /** Solves (D + L) D⁻¹ (D + Lᵀ) z = r, by a sweep forwards and one back. */
  private void precondition(double[] r, double[] z) {
    double[] pull = new double[n];
    for (int s = 0; s < ties.count(); s++) {
      System.arraycopy(r, s * n, pull, 0, n);
      addPull(s, true, z, pull);
      for (int i = 0; i < n; i++) {
        z[s * n + i] = Blocks.times(inverses, s, n, i, pull, 0);
      }
    }
    for (int s = ties.count() - 1; s >= 0; s--) {
      Arrays.fill(pull, 0);
      addPull(s, false, z, pull);
      for (int i = 0; i < n; i++) {
        z[s * n + i] += Blocks.times(inverses, s, n, i, pull, 0);
      }
    }
  }

  private void addPull(int s, boolean ofEarlier, double[] z, double[] pull) {
    for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
      int other = ties.others[t];
      if ((other < s) == ofEarlier) {
        for (int i = 0; i < n; i++) {
          pull[i] += springs[t * n + i] * z[other * n + i];
        }
      }
    }
  }
}
