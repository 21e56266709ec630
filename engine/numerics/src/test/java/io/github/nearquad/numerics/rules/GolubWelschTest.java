package io.github.nearquad.numerics.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.JacobiWeight;
import io.github.nearquad.numerics.classical.LaguerreWeight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GolubWelschTest {
  @Test
  void vectorisedSweepsAgreeWithAPlainEigendecomposition() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int n = 2 + random.nextInt(50);
      double[] alpha = random.doubles(n, -3, 3).toArray();
      double[] beta = random.doubles(n, 0.01, 4).toArray();
      Points rule = GolubWelsch.rule(of(alpha, beta));
      EigenDecompositionSymmetric plain =
          new EigenDecompositionSymmetric(
              alpha, Arrays.stream(beta).skip(1).map(Math::sqrt).toArray());
      for (int i = 0; i < n; i++) {
        double first = plain.getEigenvector(n - 1 - i).getEntry(0);
        assertThat(rule.node(i)).isCloseTo(plain.getEigenvalue(n - 1 - i), within(1e-12));
        assertThat(rule.weight(i)).isCloseTo(beta[0] * first * first, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1000, 3001})
  void chebyshevRuleHasItsClosedForm(int n) {
    BigDecimal half = new BigDecimal("-0.5");
    Points rule = GolubWelsch.rule(jacobi(half, half).coefficients(n));
    for (int i = 0; i < n; i++) {
      assertThat(rule.node(i)).isCloseTo(-Math.cos(Math.PI * (i + 0.5) / n), within(1e-14));
      assertThat(rule.weight(i)).isCloseTo(Math.PI / n, withinPercentage(1e-10));
    }
  }

  /** Σ 1 / xᵢ = n / (α + 1), which the smallest nodes decide. */
  @Test
  void smallestLaguerreNodesAreAccurateRelativeToThemselves() {
    Points rule =
        GolubWelsch.rule(
            new LaguerreWeight(new BigDecimal("-0.95"), BigDecimal.ONE, BigDecimal.ZERO)
                .coefficients(3000));
    assertThat(Arrays.stream(rule.nodes()).map(x -> 1 / x).sum())
        .isCloseTo(60_000, withinPercentage(1e-11));
  }

  @Test
  void resultIsTheSameOnAPoolsWorkers() throws Exception {
    Coefficients recurrence = jacobi(BigDecimal.ONE, BigDecimal.TEN).coefficients(2500);
    ForkJoinPool pool = new ForkJoinPool(3);
    Points shared = pool.submit(() -> GolubWelsch.rule(recurrence)).get();
    pool.shutdown();
    assertThat(shared.nodes()).isEqualTo(GolubWelsch.rule(recurrence).nodes());
    assertThat(shared.weights()).isEqualTo(GolubWelsch.rule(recurrence).weights());
  }

  @Test
  void breakdownNamesTheFirstBadIndex() {
    assertThatThrownBy(() -> of(new double[] {0, 0, 0}, new double[] {1, 1, -1}))
        .isInstanceOfSatisfying(Refusal.Breakdown.class, e -> assertThat(e.index()).isEqualTo(2));
  }

  private static JacobiWeight jacobi(BigDecimal alpha, BigDecimal beta) {
    return new JacobiWeight(alpha, beta, BigDecimal.ONE.negate(), BigDecimal.ONE);
  }

  private static Coefficients of(double[] alpha, double[] beta) {
    return Coefficients.of(
        Arrays.stream(alpha).mapToObj(Precision.DOUBLE::of).toArray(Real[]::new),
        Arrays.stream(beta).mapToObj(Precision.DOUBLE::of).toArray(Real[]::new));
  }
}
