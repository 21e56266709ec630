package io.github.nearquad.quadrature.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchFinderTest {
  private static final Span SPAN = new Span(Anchor.ZERO, 1, 0.25, 0.75);

  private static BreakFinder.Finding in(String formula) {
    return new BranchFinder(SPAN).in(new Parser(formula).parse());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "floor(floor(x+2)/2) | 1",
        "sign(max(0,x-1)) | 0",
        "floor(7*cos(x-0.5)) | 6",
        "ceil(-x) | 0",
        "if(x>1,abs(log(x-1)),3) | 3"
      })
  void stepsThatDoNotTurnBecomeTheirValue(String formula, double value) {
    assertThat(Constants.value(in(formula).branch()).doubleValue()).isEqualTo(value);
  }

  @Test
  void aZeroThatTouchesAtAProbeDoesNotChooseTheBranch() {
    String touching = "0+(x-" + new BigDecimal(SPAN.middle()) + ")^2";
    assertThat(in("sign(" + touching + ")").branch()).isEqualTo(Node.ONE);
  }

  @Test
  void aZeroThatIsFlatOnAPartIsNotTakenForAPoint() {
    assertThat(in("exp((sqrt((x-0.3)^2)+x-0.3)^2)-1>0").branch()).isNull();
  }
}
