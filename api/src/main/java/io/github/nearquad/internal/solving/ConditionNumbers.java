package io.github.nearquad.internal.solving;

import com.google.common.base.Suppliers;
import io.github.nearquad.Conditioning;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.MomentAlgebra;
import io.github.nearquad.numerics.rules.Points;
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

/** The condition numbers of a moment matrix, before and after its preconditioner. */
public final class ConditionNumbers {
  private static final int DIGITS = 8;

  /** In double, the least eigenvalue of Q keeps three digits up to this condition number. */
  private static final double RESOLVABLE = 1e12;

  private ConditionNumbers() {}

  public static Conditioning of(Problem problem, Coefficients recurrence) {
    int size = recurrence.size();
    Preconditioner preconditioner =
        problem
            .preconditioner()
            .orElseThrow(() -> new Refusal.BadInput("no Preconditioner serves this base"));
    Supplier<Points> samples = Suppliers.memoize(() -> problem.sampling(size).weight(1));
    Precision precision = Escalation.start(2 * DIGITS + size, size);
    SolverRequest run = new SolverRequest(problem, size, Source.MOMENTS, precision, samples);
    Real[] core = run.coreMoments();
    Real[] power = run.power(core);
    Real[][] q = preconditioner.precondition(run.base(), core, run.addsBase());
    double[] ofQ = logSingularValues(size, (i, j) -> q[Math.max(i, j)][Math.min(i, j)]);
    double preconditioned = Math.exp(ofQ[0] - ofQ[size - 1]);
    if (!(preconditioned < RESOLVABLE)) {
      throw new Refusal.OutOfReach("the condition number of Q is above 1e12");
    }
    // M⁻¹ = PᵀP for the orthonormal polynomials P, so only largest singular values are needed.
    Real[][] p = MomentAlgebra.polynomials(recurrence.in(precision));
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
