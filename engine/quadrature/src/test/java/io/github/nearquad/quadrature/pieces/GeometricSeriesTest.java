package io.github.nearquad.quadrature.pieces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeometricSeriesTest {
  private static double[] terms(IntToDoubleFunction term) {
    return IntStream.range(0, 30).mapToDouble(term).toArray();
  }

  private static double sum(GeometricSeries.Fit series, double[] terms) {
    return Arrays.stream(terms, 0, series.end()).sum() + series.rest(terms, series.end());
  }

  @Test
  void aSumOfRatiosWithGrowingNoiseIsWithinItsError() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      double q = random.nextDouble(0.3, 0.95);
      double[] noise = terms(j -> 1e-15 * Math.pow(2 * q, j) + 1e-15 * Math.pow(q, j));
      double[] terms =
          terms(
              j ->
                  (1 + j) * Math.pow(q, j)
                      + Math.pow(q / 2, j)
                      + noise[j] * random.nextDouble(-1, 1));
      GeometricSeries.Fit series = new GeometricSeries(terms, noise, noise).best(0.5).orElseThrow();
      assertThat(series.error()).isLessThan(1e-6);
      assertThat(sum(series, terms))
          .isCloseTo(1 / (1 - q) / (1 - q) + 1 / (1 - q / 2), within(series.error() + 1e-13));
    }
  }

  @Test
  void aSeriesThatDoesNotFallHasNoSum() {
    double[] noise = terms(j -> 1e-15 * Math.pow(2, j));
    assertThat(new GeometricSeries(terms(j -> Math.pow(1.2, j)), noise, noise).best(0.5)).isEmpty();
    assertThat(new GeometricSeries(terms(j -> 1 + Math.pow(0.5, j)), noise, noise).best(0.5))
        .isEmpty();
  }

  /** The terms are the integrals of 1 / (2 √(d + δ)) over halving spans. */
  @Test
  void aLayerPastTheLastTermCountsInTheError() {
    double delta = 1e-11;
    double[] terms =
        terms(j -> Math.sqrt(Math.scalb(1.0, -j) + delta) - Math.sqrt(Math.scalb(0.5, -j) + delta));
    double[] noise = terms(j -> 1e-16 * Math.pow(2, j / 2.0));
    GeometricSeries.Fit series = new GeometricSeries(terms, noise, noise).best(0.5).orElseThrow();
    assertThat(sum(series, terms))
        .isCloseTo(Math.sqrt(1 + delta) - Math.sqrt(delta), within(series.error()));
  }
}
