package io.github.nearquad.numerics.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.numerics.rules.WeightedSum;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LegendrePanelTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 24, 32, 48})
  void everyPowerUpToTwiceItsSizeIsExact(int size) {
    WeightedSum sum = new WeightedSum(new LegendrePanel(size).onUnitInterval());
    for (int k = 0; k < 2 * size; k++) {
      int power = k;
      assertThat(sum.of(t -> Math.pow(t, power))).isCloseTo(1.0 / (k + 1), withinPercentage(5e-13));
    }
  }

  @Test
  void theSeriesThroughAPolynomialIsThatPolynomial() {
    Random random = new Random(2);
    LegendrePanel rule = LegendrePanel.SHORT;
    for (int trial = 0; trial < 50; trial++) {
      double[] powers =
          random.doubles(1 + random.nextInt(rule.size() - LegendrePanel.TAIL), -1, 1).toArray();
      double[] values =
          IntStream.range(0, rule.size()).mapToDouble(j -> horner(powers, rule.node(j))).toArray();
      double[] t = random.doubles(7, -1, 1).toArray();
      double[] sums = new double[t.length + 3];
      rule.sums(rule.coefficients(values), t, t.length, sums);
      for (int j = 0; j < t.length; j++) {
        double exact = horner(powers, t[j]);
        assertThat(sums[j]).isCloseTo(exact, within(1e-13));
        assertThat(rule.sum(rule.coefficients(values), t[j])).isCloseTo(exact, within(1e-13));
      }
      assertThat(rule.tail(values)).isLessThan(1e-13);
    }
  }

  private static double horner(double[] powers, double t) {
    return Arrays.stream(powers).reduce(0, (sum, next) -> sum * t + next);
  }
}
