package io.github.nearquad;

import com.google.common.base.Suppliers;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.Request.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Condition numbers, in the 2-norm, of a weight's moment matrix of one size.
 *
 * @param moments κ(M), which is infinite where it overflows a double
 * @param preconditioned κ(Q) for Q = R⁻ᵀ M R⁻¹, where RᵀR is the base's moment matrix
 */
public record Conditioning(double moments, double preconditioned) {
  private static final int DIGITS = 8;

  /** In double, the least eigenvalue of Q keeps three digits up to this condition number. */
  private static final double RESOLVABLE = 1e12;

  static Conditioning of(Problem problem, Recurrence recurrence) {
    int size = recurrence.size();
    Preconditioner preconditioner =
        problem
            .preconditioner()
            .orElseThrow(() -> new InvalidInputException("no Preconditioner serves this base"));
    Supplier<Rule> samples =
        Suppliers.memoize(() -> new Sampler(problem.measure(), size).weight(1));
    Precision precision = Escalation.start(2 * DIGITS + size, size);
    Run run = new Run(problem, size, Source.MOMENTS, precision, samples);
    Real[] core = run.coreMoments();
    Real[] power = run.power(core);
    Real[][] q = preconditioner.precondition(run.base(), core, run.addsBase());
    double[] ofQ = logSingularValues(size, (i, j) -> q[Math.max(i, j)][Math.min(i, j)]);
    double preconditioned = Math.exp(ofQ[0] - ofQ[size - 1]);
    if (!(preconditioned < RESOLVABLE)) {
      throw new AccuracyException("the condition number of Q is above 1e12");
    }
    // M⁻¹ = PᵀP for the orthonormal polynomials P, so only largest singular values are needed.
    Real[][] p = recurrence.in(precision).polynomials();
    double logM = logSingularValues(size, (i, j) -> power[i + j])[0];
    double logP = logSingularValues(size, (i, j) -> j <= i ? p[i][j] : precision.of(0))[0];
    return new Conditioning(Math.exp(logM + 2 * logP), preconditioned);
  }

  private static double[] logSingularValues(int size, BiFunction<Integer, Integer, Real> entry) {
    Real largest =
        IntStream.range(0, size * size)
            .mapToObj(i -> entry.apply(i / size, i % size))
            .max(Comparator.comparingDouble(Real::logAbs))
            .orElseThrow();
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size * size; i++) {
      scaled[i / size][i % size] = entry.apply(i / size, i % size).over(largest).doubleValue();
    }
    double[] values =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled)).getSingularValues();
    return Arrays.stream(values).map(value -> Math.log(value) + largest.logAbs()).toArray();
  }
}
