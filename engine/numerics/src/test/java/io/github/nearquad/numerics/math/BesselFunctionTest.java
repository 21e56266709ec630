package io.github.nearquad.numerics.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class BesselFunctionTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.3, 2, 24.9, 25.1, 700, 12_345.678, 3e7})
  void orderThreeHalvesHasItsClosedFormAtAnySize(double x) {
    double envelope = Math.sqrt(2 / (Math.PI * x));
    double expected = x < 1e-6 ? envelope * x * x / 3 : envelope * (Math.sin(x) / x - Math.cos(x));
    assertThat(new BesselFunction(1.5).applyAsDouble(x))
        .isCloseTo(expected, within(1e-13 * Math.abs(expected)));
  }

  /** The error counts against the local amplitude, since a zero has no relative accuracy. */
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/bessel.csv")
  void agreesWithTheTableAtTheEdgesOfEveryRange(
      double nu, double x, double value, double amplitude) {
    assertThat(new BesselFunction(nu).applyAsDouble(x))
        .isCloseTo(value, within((4e-15 + 2e-16 * nu) * amplitude));
  }
}
