package io.github.nearquad.formula.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.syntax.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {
  /** The table has every function at tiny, huge and edge arguments. */
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/functions.csv", delimiter = '|')
  void everyFunctionIsRightAtExtremeArguments(String text, double x, double expected) {
    double value = Evaluation.careful(new Parser(text).parse(), x);
    if (Double.isFinite(expected)) {
      assertThat(value).isCloseTo(expected, within(2e-13 * Math.abs(expected)));
    } else {
      assertThat(String.valueOf(value)).isEqualTo(String.valueOf(expected));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "(x-sin(x))/x^3, 1e-60, 0.16666666666666666",
    "exp(x)/(1+exp(x)), 1e5, 1",
    "(sqrt(x^2+1)-x)*x, 1e80, 0.5",
    "gamma(x+1)/gamma(x), 500, 500"
  })
  void aPartThatCancelsOrOverflowsDoesNoHarm(String text, double x, double expected) {
    assertThat(Evaluation.careful(new Parser(text).parse(), x))
        .isCloseTo(expected, withinPercentage(1e-11));
  }
}
