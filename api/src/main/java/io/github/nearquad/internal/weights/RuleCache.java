package io.github.nearquad.internal.weights;

import io.github.nearquad.LaguerreBase;
import io.github.nearquad.internal.sampling.FactoredWeight;
import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * The rules of rising size that integrals try, kept for the next integral. The small ones all come
 * from one recurrence, since most integrals need several of them.
 */
final class RuleCache implements Integrator.Rules {
  private static final int[] RECURRENCE_SIZES = {24, 35, 67};

  /** Below this rate of decay, the smallest recurrence seldom suffices. */
  private static final double SLOW_DECAY = 0.25;

  private final Solution solution;
  private final Map<Integer, IntFunction<Points>> recurrences = new ConcurrentHashMap<>();
  private final Map<Integer, Points> rules = new ConcurrentHashMap<>();

  RuleCache(Solution solution) {
    this.solution = solution;
  }

  @Override
  public Estimate.Method method() {
    return solution.weight().base() instanceof LaguerreBase
        ? Estimate.Method.GRADED
        : Estimate.Method.GAUSS;
  }

  @Override
  public double logEnvelope(double x) {
    return solution.weight().logEnvelope(x);
  }

  @Override
  public Points of(int n) {
    return rules.computeIfAbsent(n, this::build);
  }

  private Points build(int n) {
    FactoredWeight weight =
        method() == Estimate.Method.GRADED ? solution.weight().graded(1) : solution.weight();
    if (solution.with(weight).isClassicalGauss(Modification.NONE)) {
      return solution.kernelRule(n, Modification.NONE);
    }
    int size =
        Arrays.stream(RECURRENCE_SIZES)
            .skip(weight.density().decay() < SLOW_DECAY ? 1 : 0)
            .filter(each -> each >= n)
            .findFirst()
            .orElse(n);
    return recurrences
        .computeIfAbsent(size, solution.with(weight)::kernelRules)
        .apply(n)
        .map(weight.grading()::x);
  }
}
