package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The quick way for a callback against a weight whose Gauss rules are cheap: rules of rising size,
 * while they converge fast.
 *
 * <p>A rule is accepted when it is at least the third, its difference from the one before has
 * fallen tenfold twice running or is near rounding, and four times that difference plus rounding is
 * within tolerance. One fall is not enough: at a kink, two rules can agree by chance. Then its
 * {@link Blindspots} are searched. The numbers of that test are fitted: with looser ones, the kinks
 * and jumps of {@code IntegralsTest} pass for smooth.
 */
public final class RuleLadder {
  /** Odd and even in turn, since symmetric rules of one parity agree on a jump near the centre. */
  private static final int[] SIZES = {10, 15, 24, 35, 48, 67, 96, 135};

  /**
   * The rounding error of a rule, in units of Σ |w f|, which counts a signed pair's cancellation.
   */
  private static final double ROUNDING = 24 * EPSILON;

  private static final double SAFETY = 4;
  private static final double FALL = 10;

  /** No rule is trusted before two agree to this share of Σ |w f|. */
  private static final double CLOSE = 1e-3;

  /**
   * They must also agree on Σ |w f| itself to this share: by symmetry alone, even 1/x sums to zero.
   */
  private static final double SETTLED = 0.03;

  private final Estimate.Method method;
  private final IntFunction<Optional<Points>> rules;

  /** Creates one from the kernel's n-point rules, where it has them. */
  public RuleLadder(Estimate.Method method, IntFunction<Optional<Points>> rules) {
    this.method = method;
    this.rules = rules;
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Sum(Points rule, double[][] values, Components value, double magnitude) {}

  /** Returns the best that the rules give. */
  Estimate integrate(Weighting weight, Integrand f, Accuracy accuracy) {
    Sampler sampler = new Sampler(WeightedIntegrand.of(f));
    double[] differences = new double[SIZES.length];
    Sum before = null;
    int falls = 0;
    int suspicions = 0;
    for (int i = 0; i < SIZES.length && suspicions < 2; i++) {
      Sum sum = rules.apply(SIZES[i]).flatMap(rule -> sum(rule, sampler)).orElse(null);
      if (sum == null) {
        break;
      }
      double difference = sum.value.distance(before == null ? Components.ZERO : before.value);
      double rounding = ROUNDING * sum.magnitude;
      double error = Math.max(SAFETY * difference, rounding) + rounding;
      differences[i] = difference;
      falls = i >= 2 && difference <= differences[i - 1] / FALL ? falls + 1 : 0;
      boolean trusted =
          before != null
              && i >= 2
              && (falls >= 2 || difference <= (falls == 1 ? FALL * FALL : SAFETY) * rounding)
              && difference <= CLOSE * sum.magnitude
              && Math.abs(sum.magnitude - before.magnitude) < SETTLED * sum.magnitude;
      double allowed = accuracy.allowed(sum.value);
      if (trusted && (error <= allowed || (difference <= rounding && 2 * rounding > allowed))) {
        if (new Blindspots(weight, sampler, Math.max(error, allowed / 2))
            .areClear(sum.rule, sum.values)) {
          return Estimate.sampled(
              sum.value,
              error,
              error <= allowed ? Estimate.Status.CONVERGED : Estimate.Status.ROUNDING,
              method,
              sampler.evaluations(),
              weight.domain());
        }
        suspicions++; // one more rule may reach far enough into the tail
      }
      if (i >= 3
          && !(difference < Math.max(differences[i - 2] / (FALL * FALL), SAFETY * rounding))) {
        break;
      }
      before = sum;
    }
    return Estimate.sampled(
        Components.ZERO,
        Double.POSITIVE_INFINITY,
        Estimate.Status.UNRESOLVED,
        method,
        sampler.evaluations(),
        weight.domain());
  }

  /** Applies a rule; empty if f or the sum overflows, which the panels may survive. */
  private static Optional<Sum> sum(Points rule, Sampler sampler) {
    double[][] values = sampler.functionAt(rule.nodes());
    double[] sizes = new double[rule.size()];
    Arrays.setAll(sizes, i -> Components.normAt(values, i));
    if (!Double.isFinite(Doubles.max(sizes))) {
      return Optional.empty();
    }
    try {
      WeightedSum sum = new WeightedSum(rule);
      Components value = new Components(Arrays.stream(values).mapToDouble(sum::of).toArray());
      return Optional.of(new Sum(rule, values, value, new WeightedSum(rule.abs()).of(sizes)));
    } catch (Refusal.OutOfReach e) {
      return Optional.empty();
    }
  }
}
