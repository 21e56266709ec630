package io.github.nearquad.internal.weights;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.internal.sampling.FactoredWeight;
import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.RuleLadder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * The rules of rising size that integrals try, kept for the next integral. The small ones all come
 * from one recurrence, since most integrals need several of them.
 */
final class RuleCache {
  private static final int[] RECURRENCE_SIZES = {24, 35, 67};

  /** Below this rate of decay, the smallest recurrence seldom suffices. */
  private static final double SLOW_DECAY = 0.25;

  /** With twice the k, a square is 4 times as large, and a little more with a shift. */
  private static final double SQUARE_GROWTH = 4.5;

  private final Solution solution;
  private final Map<Integer, IntFunction<Points>> recurrences = new ConcurrentHashMap<>();
  private final Map<Integer, Optional<Points>> rules = new ConcurrentHashMap<>();

  private RuleCache(Solution solution) {
    this.solution = solution;
  }

  /**
   * Returns the ladder of a weight whose rules are cheap: one near its base, or with a closed form.
   */
  static Optional<RuleLadder> ladderOf(Solution solution) {
    RuleCache cache = new RuleCache(solution);
    return solution.weight().isNearBase() || solution.hasClosedForm()
        ? Optional.of(
            new RuleLadder(cache.method(), n -> cache.rules.computeIfAbsent(n, cache::attempt)))
        : Optional.empty();
  }

  private Estimate.Method method() {
    return solution.weight().isNearBase() && solution.weight().base() instanceof LaguerreBase
        ? Estimate.Method.GRADED
        : Estimate.Method.GAUSS;
  }

  private Optional<Points> attempt(int n) {
    try {
      return solution.weight().isNearBase() || isDeterminate()
          ? Optional.of(build(n))
          : Optional.empty();
    } catch (Refusal.OutOfReach e) {
      return Optional.empty(); // the panels need no rule
    }
  }

  /**
   * By Carleman's test, the moments settle the weight if β_k grows as k² at most. Else, as for a
   * lognormal, its rules may converge to another's integral.
   */
  private boolean isDeterminate() {
    int n = RECURRENCE_SIZES[0];
    try {
      Coefficients recurrence = solution.coefficients(n + 1);
      return recurrence.beta(n) < SQUARE_GROWTH * recurrence.beta(n / 2);
    } catch (Refusal.BadInput | InvalidInputException e) {
      return false; // it has too few moments
    }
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
