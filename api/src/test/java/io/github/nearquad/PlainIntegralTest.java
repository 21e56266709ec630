package io.github.nearquad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** No provider is on this module's class path. */
class PlainIntegralTest {
  private static final Nearquad NEARQUAD = Nearquad.load();
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void endsMayBeInfiniteReversedOrEqual() {
    for (DoubleUnaryOperator f :
        List.<DoubleUnaryOperator>of(x -> 1 / (1 + x * x), Formula.parse("1/(1+x^2)"))) {
      assertThat(NEARQUAD.integrate(f, -INFINITY, INFINITY).value())
          .isCloseTo(Math.PI, within(1e-10));
      assertThat(NEARQUAD.integrate(f, 1, -INFINITY).value())
          .isCloseTo(-0.75 * Math.PI, within(1e-10));
      assertThat(
              NEARQUAD
                  .integrate(f, Interval.parse("[1, 0.5, min(0,3)]"), Tolerance.DEFAULT)
                  .value())
          .isCloseTo(-Math.PI / 4, within(1e-10));
      assertThat(NEARQUAD.integrate(f, 2, 2))
          .matches(Integral::converged)
          .extracting(Integral::value)
          .isEqualTo(0.0);
    }
  }

  @Test
  void aWeightStillNeedsItsEndsToAscend() {
    assertThatThrownBy(() -> NEARQUAD.weight(x -> 1, Interval.of(1, 0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("must ascend");
  }

  @Test
  void theIntegralOfZeroIsZeroAndConverged() {
    for (DoubleUnaryOperator f :
        List.<DoubleUnaryOperator>of(
            x -> 0, Formula.parse("0"), Formula.parse("0*x"), Formula.parse("max(0,-x)"))) {
      assertThat(List.of(NEARQUAD.integrate(f, 0, 1), NEARQUAD.integrate(f, 0, INFINITY)))
          .as("%s", f)
          .allMatch(integral -> integral.converged() && integral.value() == 0);
    }
  }

  @Test
  void aPlaceWithoutANumberIsNamed() {
    for (DoubleUnaryOperator f :
        List.<DoubleUnaryOperator>of(
            Math::sqrt, Formula.parse("x^0.5"), Formula.parse("sqrt(x)"))) {
      assertThatThrownBy(() -> NEARQUAD.integrate(f, -1, 1))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("NaN at the node x = -");
    }
  }

  @Test
  void complexAndArrayFunctionsHaveFormsOfTheirOwn() {
    assertThat(
            NEARQUAD
                .integrateComplex(x -> new Complex(Math.cos(x), Math.sin(x)), 0, Math.PI)
                .value()
                .minus(new Complex(0, 2))
                .abs())
        .isLessThan(1e-14);
    assertThat(
            NEARQUAD.integrateArrays(x -> Arrays.stream(x).map(Math::log).toArray(), 0, 1).value())
        .isCloseTo(-1, within(1e-10));
    assertThatThrownBy(() -> NEARQUAD.integrateArrays(x -> new double[1], 0, 1))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void onlyAFormulaOfStatedFunctionsIsProved() {
    assertThat(NEARQUAD.integrate(Formula.parse("abs(x-0.3)*exp(x)"), 0, 1))
        .matches(Integral::proved)
        .extracting(Integral::caveat)
        .isEqualTo(Optional.empty());
    assertThat(NEARQUAD.integrate(Math::exp, 0, 1))
        .matches(integral -> integral.converged() && !integral.proved());
    assertThat(NEARQUAD.integrate(Formula.parse("erf(x)"), 0, 1).caveat().orElseThrow())
        .contains("no stated accuracy");
  }

  @Test
  void aConstantTakesOneLook() {
    assertThat(NEARQUAD.integrate(x -> 1, 0, 1).evaluations()).isLessThan(40);
  }
}
