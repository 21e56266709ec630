package io.github.nearquad.numerics.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevPanelTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 16, 20, 128, 160})
  void everyPowerUpToItsDegreeIsExact(int degree) {
    ChebyshevPanel panel = ChebyshevPanel.of(degree);
    for (int k = 0; k <= degree; k++) {
      int power = k;
      double[] values = Arrays.stream(panel.points(1)).map(s -> Math.pow(s, power)).toArray();
      assertThat(
              IntStream.rangeClosed(0, degree).mapToDouble(j -> panel.weight(j) * values[j]).sum())
          .isCloseTo(1.0 / (k + 1), within(1e-15));
      assertThat(ChebyshevPanel.sum(panel.coefficients(values), 0.9))
          .isCloseTo(Math.pow(0.9, k), within(1e-13));
    }
  }

  @Test
  void theLastCoefficientsAreThoseOfTheSeriesAndPeakAtASpike() {
    ChebyshevPanel panel = ChebyshevPanel.of(32);
    double[] values = panel.points(1);
    values[9] += 1e-9;
    double[] last = panel.lastCoefficients(values);
    for (int m = 0; m < last.length; m++) {
      assertThat(last[m]).isCloseTo(panel.coefficients(values)[32 - m], within(1e-16));
    }
    double[] roughness = panel.roughness(last);
    assertThat(roughness[9]).isEqualTo(Doubles.max(roughness));
  }
}
