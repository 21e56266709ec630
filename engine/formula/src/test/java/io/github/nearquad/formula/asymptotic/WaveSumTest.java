package io.github.nearquad.formula.asymptotic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveSumTest {
  private static WaveSum sum(String text, double edge) {
    return WaveSum.atEnd(
        new Parser(text).parse(), part -> new Expansion(part, Wide.ZERO, 1, edge, true, true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  sin(x)/x                         | 1 | false
  sin(2*x+1)*cos(2*x+1)            | 1 | false
  sinc(x/3)^6                      | 3 | true
  sin(x)*sin(1.001*x)/x            | 2 | false
  sin(0.3*x)*cos(x*3/10+1)         | 1 | true
  (sin(x)-x*cos(x))^2/x^6          | 1 | true
  cos(x^2-x)*sin(x)+1/x            | 2 | true
  besselj(0,x)*besselj(1,x)        | 1 | true
  besselj(3,-2*x)                  | 1 | false
  besselj(6.5,x)*sin(1/x)          | 1 | false
  """)
  void theTermsAddUpToTheFormula(String text, int waves, boolean hasMean) {
    WaveSum sum = sum(text, 50);
    assertThat(sum.exists() && sum.holds()).isTrue();
    assertThat(sum.waves()).hasSize(waves);
    assertThat(sum.mean().isPresent()).isEqualTo(hasMean);
    Node whole =
        Stream.concat(sum.mean().stream(), sum.waves().stream().map(WaveSum.Wave::formula))
            .reduce(Node::plus)
            .orElseThrow();
    for (double x : new double[] {50.5, 77, 1234.5}) {
      assertThat(Evaluation.careful(whole, x))
          .isCloseTo(Evaluation.careful(new Parser(text).parse(), x), withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/x",
        "sin(1/x)",
        "exp(sin(x))",
        "1/(2+cos(x))",
        "abs(sin(x))",
        "sin(x+sin(x))",
        "sin(x)^5000"
      })
  void otherFormulasAreLeftAlone(String text) {
    assertThat(sum(text, 50).exists()).isFalse();
  }

  @Test
  void aBesselFunctionWaitsForItsExpansion() {
    assertThat(sum("besselj(10,x)", 50).holds()).isFalse();
    assertThat(sum("besselj(10,x)", 101).holds()).isTrue();
  }
}
