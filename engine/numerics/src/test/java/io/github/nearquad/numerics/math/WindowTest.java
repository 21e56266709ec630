package io.github.nearquad.numerics.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.WeightedSum;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowTest {
  /**
   * Abel's value of ∫ cos(ωx + φ) from 0 is −sin φ / ω, and a window adds only its leak to that.
   */
  @Test
  void aWaveLeaksNoMoreThanIsPromised() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double omega = Math.exp(random.nextDouble(-5, 5));
      double phase = random.nextDouble(7);
      double depth = random.nextDouble(3, 25);
      Window window = Window.ending(random.nextDouble(20) / omega, omega, depth);
      assertThat(window.leak(omega)).isCloseTo(Math.exp(-depth), withinPercentage(1e-10));
      assertThat(integral(x -> Math.cos(omega * x + phase) * window.at(x), window.end()))
          .isCloseTo(-Math.sin(phase) / omega, within(2 * Math.exp(-depth) / omega));
    }
  }

  @Test
  void noWindowIsOneEverywhere() {
    assertThat(Window.NONE.at(1e300)).isOne();
  }

  private static double integral(DoubleUnaryOperator f, double end) {
    Points rule = LegendrePanel.SHORT.onUnitInterval();
    int panels = 100;
    return IntStream.range(0, panels)
            .mapToDouble(
                k -> new WeightedSum(rule).of(t -> f.applyAsDouble((k + t) * end / panels)))
            .sum()
        * end
        / panels;
  }
}
