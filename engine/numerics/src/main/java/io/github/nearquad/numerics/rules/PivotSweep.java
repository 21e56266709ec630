package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.math.CallerPool;
import java.util.Arrays;

/**
 * Runs many trial points side by side through the pivots of a {@link ShiftedJacobi} minus each
 * point: D_k = q_k + t_k, with t₀ = −x and t_{k+1} = e_k t_k / D_k − x.
 *
 * <p>The pivots tell all that a Gauss rule needs. The negative ones count the eigenvalues below x,
 * Σ D′/D is the logarithmic derivative of the characteristic polynomial, and −D′ of the last is the
 * Christoffel sum over its last term.
 *
 * <p>The loops are shaped for HotSpot's vectoriser: short, over whole arrays at one index, with no
 * branch (|D| / D stands for the sign), and in blocks that stay in the first-level cache.
 */
final class PivotSweep {
  /** With its header an array of this length fills whole cache lines, so all are aligned alike. */
  static final int BLOCK = 766;

  /** A step grows a vector by less than 1 / ε, so this many cannot overflow. */
  private static final int STEPS_PER_RESCALE = 16;

  private final ShiftedJacobi matrix;
  private final int count;
  private final double[] x;
  private final double[] t;
  private final double[] dt;
  private final double[] signs;
  private final double[] slope;
  private final double[] growth;
  private final int[] growthExponent;

  /** Reads the results for point {@code index}, which ran in {@code lane}. */
  interface Reader {
    void read(PivotSweep sweep, int lane, int index);
  }

  private PivotSweep(ShiftedJacobi matrix, double[] points, int from, int count) {
    this.matrix = matrix;
    this.count = count;
    int lanes = count < 32 ? count : (count + 1) / 8 * 8 + 6;
    x = Arrays.copyOfRange(points, from, from + lanes);
    t = new double[lanes];
    dt = new double[lanes];
    signs = new double[lanes];
    slope = new double[lanes];
    growth = new double[lanes];
    growthExponent = new int[lanes];
    for (int i = 0; i < count; i++) {
      t[i] = -x[i];
      dt[i] = -1;
      growth[i] = 1;
    }
  }

  /** Sweeps the points from {@code first} to before {@code end}, perhaps on several threads. */
  static void run(
      ShiftedJacobi matrix,
      double[] points,
      int first,
      int end,
      boolean withWeights,
      Reader reader) {
    CallerPool.forEachBlock(
        first,
        end,
        BLOCK,
        (from, to) -> {
          PivotSweep sweep = new PivotSweep(matrix, points, from, to - from);
          if (withWeights) {
            sweep.pivotsAndGrowth();
          } else {
            sweep.pivots();
          }
          for (int lane = 0; lane < sweep.count; lane++) {
            reader.read(sweep, lane, from + lane);
          }
        });
  }

  private void pivots() {
    for (int k = 0; k < matrix.size() - 1; k++) {
      step(matrix.q()[k], matrix.e()[k], x, t, dt, signs, slope, count);
    }
  }

  private void pivotsAndGrowth() {
    for (int k = 0; k < matrix.size() - 1; k++) {
      grow(matrix.q()[k], 1 / matrix.offDiagonal(k), t, growth, count);
      if (k % STEPS_PER_RESCALE == 0 && matrix.size() > 8) {
        rescale();
      }
      step(matrix.q()[k], matrix.e()[k], x, t, dt, signs, slope, count);
    }
    rescale();
  }

  /** Returns whether an earlier pivot was exactly zero, which leaves the lane without answers. */
  boolean failed(int lane) {
    return !Double.isFinite(signs[lane] + slope[lane] + t[lane] + dt[lane]);
  }

  int eigenvaluesBelow(int lane) {
    return (int) Math.round((matrix.size() - 1 - signs[lane]) / 2) + (last(lane) < 0 ? 1 : 0);
  }

  double logarithmicDerivative(int lane) {
    return slope[lane] + dt[lane] / last(lane);
  }

  /** Returns how far the Rayleigh quotient of the lane's vector is from its point. */
  double residual(int lane) {
    return Math.abs(last(lane) / dt[lane]);
  }

  /** Returns the weight over the mass, but for a factor of 2^{@link #weightExponent}. */
  double weightMantissa(int lane) {
    return -1 / (dt[lane] * growth[lane] * growth[lane]);
  }

  int weightExponent(int lane) {
    return -2 * growthExponent[lane];
  }

  private double last(int lane) {
    return matrix.q()[matrix.size() - 1] + t[lane];
  }

  private static void step(
      double q,
      double e,
      double[] x,
      double[] t,
      double[] dt,
      double[] signs,
      double[] slope,
      int count) {
    for (int i = 0; i < count; i++) {
      double pivot = q + t[i];
      double inverse = 1 / pivot;
      double ratio = e * inverse;
      double share = dt[i] * inverse;
      signs[i] += Math.abs(pivot) * inverse;
      slope[i] += share;
      dt[i] = share * ratio * q - 1;
      t[i] = t[i] * ratio - x[i];
    }
  }

  private static void grow(double q, double scale, double[] t, double[] growth, int count) {
    for (int i = 0; i < count; i++) {
      growth[i] *= (q + t[i]) * scale;
    }
  }

  private void rescale() {
    for (int i = 0; i < count; i++) {
      int exponent = Math.getExponent(growth[i]);
      growth[i] *= Double.longBitsToDouble((1023L - exponent) << 52);
      growthExponent[i] += exponent;
    }
  }
}
