package io.github.nearquad.numerics.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LobattoPanelTest {
  private static double[] values(LobattoPanel panel, DoubleUnaryOperator f) {
    return Arrays.stream(panel.points(1)).map(f).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 24, 48})
  void legendresPointsAreExactForEveryPowerBelowTwiceTheDegree(int degree) {
    LobattoPanel panel = LobattoPanel.legendre(degree);
    for (int k = 0; k < 2 * degree; k++) {
      int power = k;
      assertThat(panel.integral(values(panel, s -> Math.pow(s, power))))
          .isCloseTo(1.0 / (k + 1), withinPercentage(5e-13));
    }
  }

  @Test
  void theSeriesIsInLegendrePolynomials() {
    LobattoPanel panel = LobattoPanel.legendre(8);
    assertThat(panel.coefficients(values(panel, s -> 3 * (2 * s - 1) * (2 * s - 1))))
        .containsExactly(new double[] {1, 0, 2, 0, 0, 0, 0, 0, 0}, within(1e-14));
  }

  @Test
  void aResolvedFunctionIsInterpolatedExtrapolatedAndUnshifted() {
    for (LobattoPanel panel : List.of(LobattoPanel.legendre(24), ChebyshevPanel.of(32))) {
      double[] values = values(panel, Math::exp);
      assertThat(panel.tail(values)).isLessThan(1e-14);
      assertThat(panel.at(values, 0.3)).isCloseTo(Math.exp(0.3), within(1e-14));
      assertThat(panel.atEnd(values, 0)).isCloseTo(1, within(1e-13));
      double[] shifts = new double[values.length];
      Arrays.fill(shifts, 1e-5);
      assertThat(panel.unshifted(values(panel, s -> Math.exp(s + 1e-5)), shifts))
          .containsExactly(values, within(1e-14));
    }
  }

  @Test
  void aKinksCoefficientsFallToAboutAQuarterAndPeakAtIt() {
    LobattoPanel panel = LobattoPanel.legendre(48);
    double[] values = values(panel, s -> Math.abs(s - panel.share(15)));
    assertThat(panel.tail(values) / panel.tailAtHalf(values)).isBetween(0.1, 1.5);
    double[] roughness = panel.roughness(panel.lastCoefficients(values));
    assertThat(Doubles.indexOf(roughness, Doubles.max(roughness))).isBetween(14, 16);
  }
}
