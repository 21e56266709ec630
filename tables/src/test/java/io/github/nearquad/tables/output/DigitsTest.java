package io.github.nearquad.tables.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DigitsTest {
  @Test
  void agreesWithExactDecimalRounding() {
    DoubleStream random = new Random(8).doubles(100_000, -28, 37).map(Math::exp);
    DoubleStream edges =
        IntStream.range(-40, 50)
            .mapToDouble(i -> i)
            .flatMap(i -> DoubleStream.of(Math.pow(2, i), Math.pow(10, i)))
            .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, -Math.nextUp(x)));
    DoubleStream.concat(random, edges)
        .forEach(
            value -> {
              StringBuilder text = new StringBuilder("a,");
              Digits.append(value, text);
              assertThat(Double.parseDouble(text.substring(2))).isEqualTo(value);
              if (Math.abs(value) > 1e-10 && Math.abs(value) < 1e14) {
                assertThat(new BigDecimal(text.substring(2)))
                    .isEqualByComparingTo(new BigDecimal(value, new MathContext(17)));
              }
            });
  }
}
