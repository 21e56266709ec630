package io.github.nearquad.quadrature.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrincipalValueTest {
  private static final Accuracy ACCURACY = new Accuracy(1e-10, 0);

  private static Stream<Estimate> bothWays(String text, double from, double to, String pole) {
    Node f = new Parser(text).parse();
    Anchor at = Anchor.at(new Parser(pole).parse());
    return Stream.of(
        Integrator.principal(Integrand.of(f), Domain.of(from, to), at, ACCURACY),
        Integrator.principal(
            Integrand.of(x -> Evaluation.careful(f, x)),
            Domain.of(from, to),
            Anchor.at(at.value()),
            ACCURACY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  1/(x-0.3)           | 0  | 1        | 0.3     | log(7/3)
  1/x/(5*x^3+6)       | -1 | 5        | 0       | log(125/631)/18
  1/(x^2-2)           | 0  | 2        | sqrt(2) | log((2-sqrt(2))/(2+sqrt(2)))/sqrt(8)
  x^-0.25/(1-x)       | 0  | Infinity | 1       | -pi
  1/(x+3)/(1+x^2)     | -Infinity | Infinity | -3 | 0.3*pi
  """)
  void aSimplePoleCancels(String text, double from, double to, String pole, String exact) {
    assertThat(bothWays(text, from, to, pole))
        .allSatisfy(
            estimate -> {
              assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
              assertThat(estimate.value().get(0))
                  .isCloseTo(
                      Evaluation.careful(new Parser(exact).parse(), 0),
                      within(estimate.error() + 1e-15));
            });
  }

  @ParameterizedTest
  @CsvSource({"1/(x-0.5)^2, 0.5", "1/abs(x-0.5), 0.5", "1/(x-0.5), 0.4"})
  void anyOtherPoleDoesNot(String text, String pole) {
    assertThat(bothWays(text, 0, 1, pole))
        .noneMatch(estimate -> estimate.status() == Estimate.Status.CONVERGED);
  }

  @Test
  void thePoleMustLieInside() {
    assertThatThrownBy(() -> bothWays("1/x", 0, 1, "0")).hasMessageContaining("must lie inside");
  }
}
