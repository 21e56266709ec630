package io.github.nearquad.benchmarks;

import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole rule, from its parameters, against an eigendecomposition of its Jacobi matrix alone. */
public class RuleBenchmark {
  static final String WEIGHT = "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1";

  /** The providers and a size. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param({"100", "1000", "10000"})
    public int n;

    final Nearquad nearquad = Nearquad.load();
  }

  /** A Jacobi matrix. Hipparchus's time grows as n³, which rules out the largest size. */
  @State(Scope.Benchmark)
  public static class Matrix {
    @Param({"100", "1000"})
    public int n;

    double[] diagonal;
    double[] offDiagonal;

    @Setup
    public void build() {
      Recurrence recurrence = Nearquad.load().weight(WEIGHT).recurrence(n);
      diagonal = IntStream.range(0, n).mapToDouble(recurrence::alpha).toArray();
      offDiagonal = IntStream.range(1, n).mapToDouble(k -> Math.sqrt(recurrence.beta(k))).toArray();
    }
  }

  /** {@code rule} has no cache, so every call samples, solves and finds the nodes anew. */
  @Benchmark
  public Rule rule(Size size) {
    return size.nearquad.weight(WEIGHT).rule(size.n);
  }

  @Benchmark
  public EigenDecompositionSymmetric hipparchusEigen(Matrix matrix) {
    return new EigenDecompositionSymmetric(matrix.diagonal, matrix.offDiagonal);
  }
}
