package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import io.github.nearquad.BreakdownException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In plain double, the algorithms behave as Denich and Novati published. */
class PaperTest {
  private static final Weight WEIGHT =
      Nearquad.load().weight("laguerre-bessel:nu=0.9,alpha=0.1,c=0.1");
  private static final double EXACT = 0.5181352271148986;

  @ParameterizedTest
  @ValueSource(strings = {"chebyshev", "modchebyshev"})
  void chebyshevAlgorithmsBreakDownNearTwenty(String solver) {
    assertThatThrownBy(() -> WEIGHT.withSolver(solver).plain().rule(80))
        .hasMessageContaining("stieltjes")
        .isInstanceOfSatisfying(
            BreakdownException.class, e -> assertThat(e.index()).isBetween(15, 25));
  }

  @Test
  void cramerReachesEightyWithinAMillionth() {
    Weight plain = WEIGHT.withSolver("cramer").plain();
    assertThat(Doubles.min(plain.plainDigits(80))).isBetween(6.0, 12.0);
    assertThat(plain.kernelRule(80).integrate(x -> Math.exp(-x / 2)))
        .isCloseTo(EXACT, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"5, 2.428e13, 1.295", "15, 1.131e59, 1.389", "30, 5.285e138, 1.659"})
  void tableOneHasTheTrueConditionNumbers(int size, double moments, double preconditioned) {
    assertThat(WEIGHT.conditioning(size).moments()).isCloseTo(moments, withinPercentage(0.05));
    assertThat(WEIGHT.conditioning(size).preconditioned())
        .isCloseTo(preconditioned, withinPercentage(0.05));
  }

  /** For x^2n the error is ‖π_n‖², which for Laguerre is n! Γ(n + α + 1) / c^(2n+α+1). */
  @Test
  void errorBoundIsSharpForAMonomial() {
    BigDecimal bound = Nearquad.load().weight("laguerre:alpha=1,c=2").errorBound(3, 720);
    assertThat(bound.doubleValue()).isCloseTo(6 * 24 / 256.0, within(1e-14));
  }

  @Test
  void errorBoundHoldsForTheBesselKernel() {
    Weight weight = Nearquad.load().weight("laguerre-bessel:nu=0,c=1");
    for (int n = 1; n <= 8; n++) {
      double error = weight.kernelRule(n).integrate(x -> Math.exp(-x / 2)) - 1 / Math.hypot(1.5, 1);
      assertThat(Math.abs(error))
          .isLessThan(weight.errorBound(n, Math.pow(0.5, 2 * n)).doubleValue());
    }
  }
}
