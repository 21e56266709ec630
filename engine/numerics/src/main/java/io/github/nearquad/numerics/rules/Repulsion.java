package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.math.CallerPool;
import java.util.Arrays;

/**
 * The sums Σ 1 / (xᵢ − xⱼ) over j ≠ i of Aberth's iteration. They only speed up Newton's step, so
 * poles far from a block of points are lumped in groups. The loop runs by columns, since HotSpot
 * vectorises no reduction.
 */
final class Repulsion {

  /**
   * Poles are lumped in groups of the first number, from the second number of places away. Both
   * bear on speed alone.
   */
  private static final int GROUP = 16;

  private static final int FAR = 256;

  private Repulsion() {}

  /** Returns the sum for each of the ascending indices, among poles that are nearly ascending. */
  static double[] at(int[] indices, double[] x) {
    double[] sums = new double[indices.length];
    CallerPool.forEachBlock(
        0,
        indices.length,
        PivotSweep.BLOCK,
        (from, to) ->
            System.arraycopy(
                ofBlock(Arrays.copyOfRange(indices, from, to), x), 0, sums, from, to - from));
    return sums;
  }

  private static double[] ofBlock(int[] indices, double[] x) {
    double[] points = Arrays.stream(indices).mapToDouble(j -> x[j]).toArray();
    double[] sums = new double[points.length];
    for (int j = 0, lane = 0; j < x.length; ) {
      boolean far = j + GROUP < indices[0] - FAR || j > indices[indices.length - 1] + FAR;
      int count = far ? Math.min(GROUP, x.length - j) : 1;
      boolean own = lane < indices.length && indices[lane] == j;
      double kept = own ? sums[lane] : 0;
      double total = 0;
      for (int end = j + count; j < end; j++) {
        total += x[j];
      }
      add(count, total / count, points, sums);
      if (own) {
        sums[lane++] = kept;
      }
    }
    return sums;
  }

  private static void add(double charge, double pole, double[] points, double[] sums) {
    for (int i = 0; i < points.length; i++) {
      sums[i] += charge / (points[i] - pole);
    }
  }
}
