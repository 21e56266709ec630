package io.github.nearquad.internal.sampling;

import com.google.common.base.Suppliers;
import io.github.nearquad.numerics.rules.Points;
import java.util.Arrays;
import java.util.function.Supplier;

/** Samples any weight on a {@link WeightPartition}. Level L cuts each of its pieces into L + 1. */
final class AdaptiveSampler implements Sampling {

  /** Half of ε. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-16);

  /** As many as a {@link PlannedSampler} has. */
  private static final int LEVELS = 5;

  /** Just above 1, so that no two levels share a cut. */
  private static final double SHIFT = 1.01;

  private final FactoredWeight weight;
  private final int n;
  private final Solver solver;
  private final Supplier<WeightPartition> partition;

  AdaptiveSampler(FactoredWeight weight, int n, Solver solver) {
    this.weight = weight;
    this.n = n;
    this.solver = solver;
    partition = Suppliers.memoize(() -> new WeightPartition(weight, n, LOG_NEGLIGIBLE, solver));
  }

  @Override
  public int levels() {
    return LEVELS;
  }

  @Override
  public double origin() {
    return partition.get().origin();
  }

  @Override
  public Points centred(int level) {
    double[] shares = new double[level];
    Arrays.setAll(shares, j -> (j + SHIFT) / (level + 1));
    return partition.get().points(shares);
  }

  @Override
  public Points kernel(int level) {
    return weight.isSigned()
        ? weight(level).merge(Sampling.of(weight.envelope(), n, solver).weight(level), -1)
        : weight(level);
  }
}
