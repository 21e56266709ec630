package io.github.nearquad.numerics.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.WeightedSum;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

/** Sizes on both sides of where marching takes over from the matrix. */
class GaussRulesTest {
  /** ∫ xᵏ x^α e^(−cx) rises by (k + α + 1) / c with each k. */
  @Test
  void laguerreRulesAreExactForEveryPower() {
    Random random = new Random(3);
    for (int trial = 0; trial < 30; trial++) {
      double alpha = random.nextInt(-90, 500) / 100.0;
      double c = random.nextInt(5, 50);
      Points rule =
          new LaguerreWeight(BigDecimal.valueOf(alpha), BigDecimal.valueOf(c), BigDecimal.ZERO)
              .rule(random.nextInt(1, 70));
      assertMoments(
          rule,
          2 * rule.size(),
          Gamma.gamma(alpha + 1) / Math.pow(c, alpha + 1),
          k -> (k + alpha + 1) / c);
    }
  }

  /** ∫ xᵏ x^β (1 − x)^α rises by (k + β + 1) / (k + α + β + 2). */
  @Test
  void jacobiRulesAndTheirVariantsAreExactUpToTheirDegrees() {
    Random random = new Random(4);
    for (int trial = 0; trial < 30; trial++) {
      double alpha = random.nextInt(-90, 500) / 100.0;
      double beta = random.nextInt(-90, 500) / 100.0;
      int n = random.nextInt(2, 70);
      JacobiWeight weight =
          new JacobiWeight(
              BigDecimal.valueOf(alpha), BigDecimal.valueOf(beta), BigDecimal.ZERO, BigDecimal.ONE);
      double mass = Gamma.gamma(alpha + 1) * Gamma.gamma(beta + 1) / Gamma.gamma(alpha + beta + 2);
      IntToDoubleFunction rise = k -> (k + beta + 1) / (k + alpha + beta + 2);
      assertMoments(weight.rule(n), 2 * n, mass, rise);
      assertMoments(
          new Modification(Modification.Kind.RADAU, List.of(BigDecimal.ONE))
              .rule(weight.coefficients(n)),
          2 * n - 1,
          mass,
          rise);
      assertMoments(
          new Modification(Modification.Kind.LOBATTO, List.of()).rule(weight.coefficients(n)),
          2 * n - 2,
          mass,
          rise);
    }
  }

  private static void assertMoments(Points rule, int count, double mass, IntToDoubleFunction rise) {
    double moment = mass;
    for (int k = 0; k < count; k++) {
      int power = k;
      assertThat(new WeightedSum(rule).of(x -> Math.pow(x, power)))
          .isCloseTo(moment, withinPercentage(1e-10));
      moment *= rise.applyAsDouble(k);
    }
  }
}
