package io.github.nearquad.formula.asymptotic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.numerics.math.Wide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
  private static Expansion expand(String text, double edge) {
    return new Expansion(new Parser(text).parse(), Wide.ZERO, 1, edge, edge > 1, false);
  }

  /** The exact integral is a formula in the edge. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   x^-0.99                  | 1e-3  | x^0.01/0.01                | 1e-13
   log(x)/sqrt(x)           | 1e-3  | 2*sqrt(x)*(log(x)-2)       | 1e-13
   1/(x*log(x)^4)           | 0.1   | -1/(3*log(x)^3)            | 1e-13
   (x*cos(x)-sin(x))/x^2    | 1e-4  | sin(x)/x-1                 | 1e-7
   exp(-1/x)/x^2            | 1e-2  | exp(-1/x)                  | 100
   cos(sqrt(x))/sqrt(x)     | 1e-6  | 2*sin(sqrt(x))             | 1e-10
   1/(1+x^2)                | 1e3   | atan(1/x)                  | 1e-11
   exp(-x^2)*x              | 40    | exp(-x^2)/2                | 100
   exp(x)/(1+exp(x))^2      | 1000  | 1/(1+exp(x))               | 100
   exp(x)*exp(-x)*x^-1.1    | 10    | 10*x^-0.1                  | 1e-13
   exp(x-exp(x))            | 100   | 0                          | 0
   """)
  void anIntegralIsEnclosed(String text, double edge, String exact, double width) {
    Expansion.Integral integral = expand(text, edge).integral(0);
    Wide value = WideArithmetic.value(new Parser(exact).parse(), Wide.of(edge));
    assertThat(value.over(integral.logUnit()))
        .isCloseTo(
            integral.value(), within(integral.error() + value.errorOver(integral.logUnit())));
    assertThat(Math.log(integral.error()) + integral.logUnit())
        .isLessThan(Math.max(-1000 * (width == 0 ? 1 : 9), value.logAbs() + Math.log(width)));
  }

  @ParameterizedTest
  @CsvSource({
    "1/x, 0.1",
    "1/sin(x), 0.1",
    "1/(x*log(x)), 10",
    "exp(1/x), 0.1",
    "exp(x/10)/x^50, 1e5",
    "(2+sin(x))/x, 10"
  })
  void divergenceIsShown(String text, double edge) {
    assertThat(expand(text, edge).integral(0).diverges()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "sin(x)/x, 10",
    "sqrt(x^2+0.09)-x-0.045/x, 100",
    "exp(-(log(x)-110)^2)/x, 1e9",
    "exp(x/10)/x^50, 10"
  })
  void whatCannotBeSeenHasNoBoundAndNoVerdict(String text, double edge) {
    assertThat(expand(text, edge).integral(0))
        .isEqualTo(new Expansion.Integral(0, Double.POSITIVE_INFINITY, 0, false));
  }

  @Test
  void termsThatCancelToRoundingAreAnAssumption() {
    Expansion expansion =
        new Expansion(new Parser("1/sqrt(sin(pi*x))").parse(), Wide.ONE, -1, 1e-6, false, true);
    assertThat(expansion.hasAssumed()).isTrue();
    assertThat(expansion.integral(0).value())
        .isCloseTo(2e-3 / Math.sqrt(Math.PI), withinPercentage(1e-9));
  }
}
