package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.Rule;
import io.github.nearquad.Scheme;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast ways to a rule, against closed forms and against rules in extended precision. */
class ClassicalRulesTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "laguerre",
        "laguerre:alpha=-0.9999999999,c=7",
        "laguerre:alpha=99,c=0.01",
        "hermite",
        "jacobi",
        "jacobi:alpha=3,beta=3,a=2,b=5",
        "jacobi:alpha=-0.9999999,beta=-0.999",
        "jacobi:alpha=90,beta=-0.5",
        "jacobi:alpha=0.3,beta=70,a=0,b=1"
      })
  void everyNodeAndWeightIsRightOnBothSidesOfTheSwitch(String spec) {
    for (int n : new int[] {1, 2, 5, 20, 47, 48, 101}) {
      Rule rule = NEARQUAD.weight(spec).rule(n);
      PreciseRule exact = NEARQUAD.weight(spec).precise(20).rule(n, Scheme.gauss());
      for (int i = 0; i < n; i++) {
        double node = exact.nodes().get(i).doubleValue();
        double floor = spec.startsWith("jacobi") ? 5e-16 : 0;
        assertThat(rule.node(i))
            .as("n = %s", n)
            .isCloseTo(node, within(1e-14 * Math.abs(node) + floor));
        assertThat(rule.weight(i))
            .as("n = %s", n)
            .isCloseTo(exact.weights().get(i).doubleValue(), withinPercentage(5e-11));
      }
    }
  }

  /**
   * Chebyshev's third kind has x = cos θ and w = 2π (1 + x) / (2n + 1), for θ = (2k − 1) π / (2n +
   * 1).
   */
  @ParameterizedTest
  @ValueSource(ints = {5000, 1_000_000})
  void aLargeRuleHasEveryWeightRight(int n) {
    Rule rule = NEARQUAD.weight("jacobi:alpha=-0.5,beta=0.5").rule(n);
    double worst = 0;
    for (int i = 0; i < n; i++) {
      double sine = Math.sin((i + 1) * Math.PI / (2.0 * n + 1));
      worst =
          Math.max(
              worst, Math.abs(rule.weight(i) * (2.0 * n + 1) / (4 * Math.PI * sine * sine) - 1));
      worst = Math.max(worst, 1000 * Math.abs(rule.node(i) + 1 - 2 * sine * sine));
    }
    assertThat(worst).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "laguerre:alpha=2, 3, 12",
    "hermite, 0, 0.5",
    "'laguerre:alpha=5000,c=5001', 1, 1.000199960007998"
  })
  void aLargeRuleOnAnEndlessRangeHasItsMeanAndMeanSquare(String spec, double mean, double square) {
    Rule rule = NEARQUAD.weight(spec).normalized().kernelRule(30_001);
    assertThat(rule.integrate(x -> x)).isCloseTo(mean, within(1e-12));
    assertThat(rule.integrate(x -> x * x)).isCloseTo(square, withinPercentage(1e-10));
  }

  @Test
  void numbersNameTheSameWeightAsText() {
    assertThat(NEARQUAD.weight("laguerre", Map.of("alpha", 0.1, "c", 2)))
        .hasToString("laguerre:alpha=0.1,c=2");
    assertThatThrownBy(() -> NEARQUAD.weight("laguerre", Map.of("c", Double.NaN)))
        .isInstanceOf(InvalidInputException.class);
  }
}
