package io.github.nearquad.internal.solving;

import static io.github.nearquad.numerics.math.Binary64.LN_10;

import io.github.nearquad.Moments;
import io.github.nearquad.internal.sampling.Sampling;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Request.Source;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes {@link Moments}: from closed forms, in plain double, or from samples. */
public final class MomentTables {
  /** Enough to tell any two doubles apart. */
  public static final int DOUBLE_DIGITS = 17;

  private static final int MOST_SAMPLED_DIGITS = 13;

  private MomentTables() {}

  static Moments exact(Problem problem, int n, int digits) {
    Limits.check("n", n, Limits.MOMENTS);
    Real[] all = Escalation.settle(digits, n, precision -> columns(problem, n, precision, 0));
    return table(n, i -> all[i].toDecimal(digits));
  }

  static Moments plain(Problem problem, int n) {
    Real[] all = columns(problem, Limits.check("n", n, limit(problem)), Precision.DOUBLE, 1);
    for (int k = 0; k < n; k++) {
      if (!all[k].isFinite() || !all[n + k].isFinite() || !all[2 * n + k].isFinite()) {
        throw new Refusal.Breakdown(
            k, "the moments overflow at k = " + k + " in plain double; leave plain mode");
      }
    }
    return table(n, i -> all[i].toDecimal(DOUBLE_DIGITS));
  }

  /** Keeps of each moment the digits on which three samplings agree: none, if it all cancels. */
  static Moments sampled(Problem problem, int n) {
    Precision precision = Escalation.start(DOUBLE_DIGITS, Limits.check("n", n, limit(problem)));
    List<Real[]> runs =
        IntStream.of(0, 1, 2).mapToObj(level -> columns(problem, n, precision, level)).toList();
    IntUnaryOperator agreed =
        i -> {
          Real best = runs.get(2)[i];
          Real spread = best.minus(runs.get(0)[i]).abs().plus(best.minus(runs.get(1)[i]).abs());
          double digits = (best.logAbs() - spread.logAbs()) / LN_10 - 0.5;
          return (int) Math.min(MOST_SAMPLED_DIGITS, digits);
        };
    if (agreed.applyAsInt(n) < MOST_SAMPLED_DIGITS - 2) {
      throw new Refusal.OutOfReach("the moments from samples did not settle");
    }
    return table(
        n,
        i -> {
          int digits = agreed.applyAsInt(i);
          return digits < 1 ? BigDecimal.ZERO : runs.get(2)[i].toDecimal(digits);
        });
  }

  private static int limit(Problem problem) {
    return problem.momentSource().isPresent() ? Limits.MOMENTS : 2 * Limits.SAMPLED_MOMENTS;
  }

  /** Returns n core, n power and n modified moments in one array. */
  private static Real[] columns(Problem problem, int n, Precision precision, int level) {
    int size = (n + 1) / 2;
    Sampling sampler = problem.sampling(size);
    SolverRequest run =
        new SolverRequest(problem, size, Source.MOMENTS, precision, () -> sampler.weight(level));
    Real[] own = run.coreMoments();
    boolean sampledWave = problem.weight().isSigned() && !run.addsBase();
    Real[] core = sampledWave ? SolverRequest.momentsOf(sampler.kernel(level), n, precision) : own;
    return Stream.of(core, run.power(own), run.modified(own))
        .flatMap(column -> Arrays.stream(column, 0, n))
        .toArray(Real[]::new);
  }

  private static Moments table(int n, IntFunction<BigDecimal> entry) {
    List<BigDecimal> all = IntStream.range(0, 3 * n).mapToObj(entry).toList();
    return new Moments(all.subList(0, n), all.subList(n, 2 * n), all.subList(2 * n, 3 * n));
  }
}
