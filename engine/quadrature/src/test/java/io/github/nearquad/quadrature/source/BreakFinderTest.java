package io.github.nearquad.quadrature.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreakFinderTest {
  /** Each formula breaks at the square root of a. */
  @ParameterizedTest
  @ValueSource(
      strings = {"abs(x^2-%s)", "sign(%s/x-x)", "max(x*x,%s)", "1/(x^2-%s)", "log(abs(x^4-%s^2))"})
  void aBreakIsPlacedToTheLastDigit(String pattern) {
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      double root = Math.scalb(random.nextInt(1024, 2048) / 1024.0, random.nextInt(-8, 8));
      Node formula = new Parser(pattern.formatted(new BigDecimal(root * root))).parse();
      Span span =
          new Span(
              Anchor.ZERO, 1, root / random.nextDouble(1.01, 9), root * random.nextDouble(1.01, 9));
      BreakFinder finder = new BreakFinder(Outline.of(formula));
      assertThat(finder.singularityIn(span).orElseGet(() -> finder.switchIn(span).anchor()).value())
          .isCloseTo(root, within(Math.ulp(root)));
      assertThat(finder.unbrokenOn(span.between(1.001 * root, span.far()))).isPresent();
    }
  }

  @Test
  void twoBreaksCloseTogetherAreNotTakenForNone() {
    Node formula = new Parser("sign((x-0.3)^2-1e-12)").parse();
    assertThat(
            new BreakFinder(Outline.of(formula))
                .switchIn(new Span(Anchor.ZERO, 1, 0.1, 1))
                .branch())
        .isNull();
  }
}
