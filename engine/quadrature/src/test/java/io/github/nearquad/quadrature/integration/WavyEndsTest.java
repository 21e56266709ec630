package io.github.nearquad.quadrature.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavyEndsTest {
  private static final Accuracy ACCURACY = new Accuracy(1e-10, 0);

  private static WeightedIntegrand of(String text) {
    return WeightedIntegrand.of(Integrand.of(new Parser(text).parse()));
  }

  private static Estimate plain(String text, double from, double to) {
    return Integrator.plain(of(text), Domain.of(from, to), ACCURACY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  sin(x)/x                           | 0 | Infinity  | pi/2
  sin(x)^2/x^2                       | -Infinity | 0 | pi/2
  besselj(1,x)^2/x                   | 0 | Infinity  | 1/2
  sin(x^2)                           | 0 | Infinity  | sqrt(pi/8)
  sin(x+1/x)/x                       | 0 | Infinity  | pi*besselj(0,2)
  sin(exp(x))                        | -Infinity | Infinity | pi/2
  sin(log(x))/x/log(x)               | 1 | Infinity  | pi/2
  sin(x/(1-x))/x/(1-x)               | 0 | 1         | pi/2
  sin(x)*sin(1.0001*x)/x^2           | 0 | Infinity  | pi/2
  sin(x)/x+cos(x)/(1+(x-2000)^2)     | -Infinity | Infinity | pi+pi/e*cos(2000)
  """)
  void wavesWithoutEndConverge(String text, double from, double to, String exact) {
    Estimate estimate = plain(text, from, to);
    assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
    assertThat(estimate.value().get(0))
        .isCloseTo(Evaluation.careful(new Parser(exact).parse(), 0), within(estimate.error()));
    assertThat(estimate.caveat()).isNotNull();
    assertThat(estimate.evaluations()).isLessThan(20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin(x)", "x*sin(x^2)", "cos(log(x))/x", "sqrt(x)*besselj(0.5,x)"})
  void swingsThatDoNotDieOutAreRefusedWithAPointer(String text) {
    Estimate estimate = plain(text, 1, Double.POSITIVE_INFINITY);
    assertThat(estimate.status()).isEqualTo(Estimate.Status.DIVERGENT);
    assertThat(estimate.caveat()).asString().contains("Abel");
  }

  @Test
  void aMeanWithoutAnIntegralDivergesHoweverSmall() {
    assertThat(plain("sin(x)^2/x^2+1e-20*cos(x)^2/x", 1, Double.POSITIVE_INFINITY).status())
        .isNotEqualTo(Estimate.Status.CONVERGED);
    assertThat(plain("sin(x)^2/x", 1, Double.POSITIVE_INFINITY).status())
        .isEqualTo(Estimate.Status.DIVERGENT);
  }

  @Test
  void abelsValueIsTakenOnRequest() {
    Estimate estimate =
        Integrator.abel(of("x*cos(2*x)"), Domain.of(0, Double.POSITIVE_INFINITY), ACCURACY);
    assertThat(estimate.value().get(0)).isCloseTo(-0.25, within(Math.min(1e-10, estimate.error())));
  }
}
