package io.github.nearquad.tables.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DegreesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      LATITUDE  | 5332.506325N | 53.541772083333
      LATITUDE  | 0030.0s      | -0.5
      LATITUDE  | 53,25        | 53.25
      LATITUDE  | 12.5 S       | -12.5
      LONGITUDE | 00255.8W     | -2.93
      LONGITUDE | 15130.0E     | 151.5
      LONGITUDE | 2°20'42"W    | -2.345
      LONGITUDE | -1e-3        | -0.001
      """)
  void readsEachWayOfWritingAnAngle(Degrees axis, String cell, double degrees) {
    assertThat(axis.parse(cell)).isCloseTo(degrees, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "91", "5375.0N", "53.5E", "-53.5S", "north"})
  void whatCannotBeALatitudeIsMissing(String cell) {
    assertThat(Degrees.LATITUDE.parse(cell)).isNaN();
  }
}
