package io.github.nearquad.quadrature.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampledWavesTest {
  private static Estimate plain(DoubleUnaryOperator f, double from, double to) {
    return Integrator.plain(
        WeightedIntegrand.of(Integrand.of(f)), Domain.of(from, to), new Accuracy(1e-10, 0));
  }

  private static void assertRight(DoubleUnaryOperator f, double exact) {
    Estimate estimate = plain(f, 0, Double.POSITIVE_INFINITY);
    assertThat(estimate.status()).as("%s", estimate).isEqualTo(Estimate.Status.CONVERGED);
    assertThat(estimate.value().get(0)).isCloseTo(exact, within(estimate.error()));
  }

  @Test
  void wavesTheirSquaresAndChirpsConverge() {
    assertRight(x -> Math.sin(x) / x, Math.PI / 2);
    assertRight(x -> Math.sin(1 / x) / x, Math.PI / 2);
    assertRight(x -> Math.pow(Math.cos(x), 2) / (1 + x * x), Math.PI / 4 * (1 + Math.exp(-2)));
    assertRight(x -> Math.sin(x * x), Math.sqrt(Math.PI / 8));
  }

  @Test
  void swingsThatDoNotDieOutAreRefused() {
    assertThat(plain(Math::sin, 0, Double.POSITIVE_INFINITY).caveat()).asString().contains("Abel");
    assertThat(plain(x -> x * Math.sin(x * x), 0, Double.POSITIVE_INFINITY).caveat())
        .asString()
        .contains("Abel");
  }

  @Test
  void fallingTermsAreSummedAndAGrowingOneIsNot() {
    double[] falling =
        IntStream.range(0, 9).mapToDouble(k -> 1 + Math.pow(0.5, k) + Math.pow(0.125, k)).toArray();
    double[] limit = SampledWaves.limit(falling, 1e-16);
    assertThat(limit[0]).isCloseTo(1, within(Math.min(1e-6, limit[1])));
    assertThat(SampledWaves.limit(new double[] {1, 2, 4, 8, 16}, 1e-16)[1]).isInfinite();
  }
}
