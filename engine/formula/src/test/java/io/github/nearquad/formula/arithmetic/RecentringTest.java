package io.github.nearquad.formula.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentringTest {
  private static Node parse(String text) {
    return new Parser(text).parse();
  }

  /** The leading term is a closed form, and at this distance the rest is far below a rounding. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1-x^2 | 1 | 2*x",
        "1-cos(2*pi*x) | 1 | 2*pi^2*x^2",
        "cos(x)-cos(0.5) | 0.5 | sin(0.5)*x",
        "tan(x) | pi/2 | 1/x",
        "log(x/0.3) | 0.3 | -x/0.3",
        "exp(x)-2 | log(2) | -2*x",
        "acos(x) | 1 | sqrt(2*x)",
        "2-x^2 | sqrt(2) | 2*sqrt(2)*x",
        "1-abs(x)^0.3 | -1 | -0.3*x",
        "0.1+1e-300-x | 0.1 | x",
        "1/x-10 | 0.1 | 100*x"
      })
  void whatCancelsKeepsItsDigitsInPlainDouble(String formula, String origin, String leading) {
    Recentring.Result result = Recentring.of(parse(formula), parse(origin), -1);
    double[] d = {1e-100};
    Balls value = new Balls(d, new double[1]).image(result.formula());
    assertThat(result.hasCancelled()).isTrue();
    assertThat(result.hasAssumed()).isFalse();
    assertThat(value.values()[0])
        .isCloseTo(Evaluation.careful(parse(leading), d[0]), withinPercentage(1e-12));
    assertThat(Evaluation.careful(result.formula(), 0.0625))
        .isCloseTo(
            Constants.value(Rewriting.at(parse(formula), parse(origin + "-0.0625"))).doubleValue(),
            withinPercentage(1e-12));
  }

  @Test
  void whatNoRuleShowsToVanishIsMarkedAsAssumed() {
    assertThat(Recentring.of(parse("x-sqrt(8)"), parse("2*sqrt(2)"), 1).hasAssumed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0.1*10,1",
    "sin(7*pi/6)*2,-1",
    "sqrt(2)*sqrt(2),2",
    "log(e^3),3",
    "ceil(0.3+0.7+1e-35),2",
    "floor(1-exp(-1000)),0",
    "sqrt(0.09)/0.1,3"
  })
  void aConstantThatIsWholeIsExact(String constant, double value) {
    assertThat(Constants.value(parse(constant)))
        .matches(Wide::isWhole)
        .extracting(Wide::lead)
        .isEqualTo(value);
  }
}
