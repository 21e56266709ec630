package io.github.nearquad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchemeTest {
  private static final int N = 7;
  private static final Base BASE = Base.jacobi(new BigDecimal("1.5"), new BigDecimal("-0.25"));
  private static final Real[] MOMENTS = BASE.moments(2 * N, Precision.ofDigits(30));

  @Test
  void radauRuleHasItsNodeAndIsExactToDegreeTwoNMinusTwo() {
    for (String node : List.of("-1", "1", "0.3", "-4")) {
      Rule rule = BASE.recurrence(N).rule(Scheme.radau(new BigDecimal(node)));
      assertThat(rule.nodes()).hasSize(N).contains(Double.parseDouble(node));
      assertExactTo(2 * N - 2, rule);
    }
  }

  @Test
  void lobattoRuleHasBothEndsAndIsExactToDegreeTwoNMinusThree() {
    Rule rule = BASE.recurrence(N).rule(Scheme.lobatto());
    assertThat(rule.nodes()).hasSize(N).startsWith(-1.0).endsWith(1.0);
    assertExactTo(2 * N - 3, rule);
  }

  @Test
  void antiGaussErrorIsMinusThatOfGauss() {
    Rule anti = BASE.recurrence(N).rule(Scheme.antiGauss());
    Rule gauss = BASE.recurrence(N - 1).rule();
    for (int degree = 0; degree < 2 * N; degree++) {
      assertThat(error(anti, degree)).isCloseTo(-error(gauss, degree), within(1e-13));
    }
  }

  @Test
  void impossibleRulesAreRefused() {
    Recurrence hermite = Base.hermite().recurrence(4);
    assertThatThrownBy(() -> hermite.rule(Scheme.lobatto()))
        .hasMessageContaining("two finite ends");
    assertThatThrownBy(() -> hermite.rule(Scheme.radau(BigDecimal.ZERO)))
        .hasMessageContaining("no rule of 4 points");
  }

  private static void assertExactTo(int highest, Rule rule) {
    for (int degree = 0; degree <= highest; degree++) {
      assertThat(error(rule, degree)).isCloseTo(0, within(1e-13));
    }
    assertThat(Math.abs(error(rule, highest + 1))).isGreaterThan(1e-6);
  }

  private static double error(Rule rule, int degree) {
    return rule.integrate(x -> Math.pow(x, degree)) - MOMENTS[degree].doubleValue();
  }
}
