package io.github.nearquad.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgreementTest {
  @Test
  void stopsAtTheFirstTwoRunsThatAgree() {
    List<Integer> asked = new ArrayList<>();
    Agreement<Double> runs =
        Agreement.seek(
            IntStream.range(0, 10),
            level -> {
              asked.add(level);
              return Optional.of(Math.pow(10, -level));
            },
            (coarse, fine) -> coarse - fine < 0.01);
    assertThat(runs).isEqualTo(new Agreement<>(0.01, 0.001, true));
    assertThat(asked).containsExactly(0, 1, 2, 3);
  }

  @Test
  void oneRunProvesNothing() {
    Agreement<Integer> runs =
        Agreement.seek(
            IntStream.range(0, 5),
            level -> Optional.of(7).filter(any -> level == 2),
            Integer::equals);
    assertThat(runs.result()).isEmpty();
    assertThat(runs.fine()).isEqualTo(7);
  }

  @Test
  void aLevelWithoutAResultIsPassedOver() {
    assertThat(
            Agreement.seek(
                    IntStream.range(0, 3),
                    level -> Optional.of(7).filter(any -> level != 1),
                    Integer::equals)
                .result())
        .contains(7);
  }
}
