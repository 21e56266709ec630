package io.github.nearquad.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BesselJTest {
  @Test
  void orderOneHalfIsASine() {
    assertThat(BesselJ.of(0.5).applyAsDouble(7))
        .isCloseTo(Math.sqrt(2 / (7 * Math.PI)) * Math.sin(7), within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 2001, Double.NaN})
  void anOrderOutOfRangeIsRefused(double order) {
    assertThatThrownBy(() -> BesselJ.of(order)).isInstanceOf(InvalidInputException.class);
  }
}
