package io.github.nearquad.formula.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class CylinderValuesTest {
  private static double value(String formula, double x) {
    return Evaluation.careful(new Parser(formula).parse(), x);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/cylinder.csv", delimiter = '|')
  void agreesWithMpmath(String formula, double x, double expected, double size) {
    assertThat(value(formula, x)).isCloseTo(expected, within(1e-14 * size));
  }

  @Test
  void productsDoNotOverflow() {
    assertThat(value("besseli(3,x)*besselk(3,x)*2*x", 1e100)).isCloseTo(1, within(1e-14));
    assertThat(value("besseli(900,x)*besselk(900,x)*1800", 1e-250)).isCloseTo(1, within(1e-13));
    assertThat(value("-besselj(70,x)*bessely(70,x)*70*pi", 1e-30)).isCloseTo(1, within(1e-13));
  }

  @Test
  void onlyAWholeOrderOfIGoesBelowZero() {
    assertThat(value("besseli(1,x)", -2)).isEqualTo(-value("besseli(1,x)", 2));
    assertThat(value("besseli(0,x)", 0)).isEqualTo(1);
    assertThat(value("besseli(0.5,x)", -2)).isNaN();
    assertThat(value("besselk(0,x)", -2)).isNaN();
    assertThat(value("besselk(0,x)", 0)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(value("bessely(1,x)", 0)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void jOfANegativeOrderIsMadeOfJAndY() {
    assertThat(value("besselj(-1.5,x)", 2))
        .isCloseTo(-Math.sqrt(1 / Math.PI) * (Math.cos(2) / 2 + Math.sin(2)), within(1e-15));
    assertThat(value("besselj(-3,x)+besselj(3,x)", 2)).isZero();
  }
}
