package io.github.nearquad.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits that could look good and be wrong. The truths are the models that the readings came from.
 */
class MisleadingFitsTest {
  private static final Instrument MINI = Instrument.named("cmd-mini-explorer", 0);

  private final Random random = new Random(Long.getLong("seed", 1));

  private static double[] quadratures(
      Instrument meter, double[] conductivities, double... thicknesses) {
    return meter.sound(Earth.of(conductivities, thicknesses)).stream()
        .mapToDouble(Complex::imaginary)
        .toArray();
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  /**
   * A fit is stuck if its misfit alone costs more than the true model's roughness, and is above 5
   * %.
   */
  @ParameterizedTest
  @CsvSource({"dualem-842, 0.2, 1", "dualem-421, 0.3, 0.5", "cmd-explorer, 0, 1", "em34, 0, 4"})
  void fewDrawnSalineModelsAreStuck(String name, double height, double scale) {
    Instrument meter = Instrument.named(name, height);
    Inversion inversion = Inversion.of(meter, scale, 2 * scale, 4 * scale, 6 * scale);
    int draws = Integer.getInteger("draws", 300);
    int stuck = 0;
    for (int draw = 0; draw < draws; draw++) {
      double[] sigma = random.doubles(5).map(u -> 5 * Math.pow(500, -u)).toArray();
      if (draw % 2 == 0) {
        Arrays.sort(sigma);
      }
      double roughness =
          IntStream.range(1, 5)
              .mapToDouble(j -> Math.pow(Math.log(sigma[j] / sigma[j - 1]), 2))
              .sum();
      double misfit =
          inversion
              .fit(quadratures(meter, sigma, scale, scale, 2 * scale, 2 * scale))
              .map(Fit::misfitPercent)
              .orElse(0.0);
      stuck +=
          misfit > Math.max(5, 100 * Math.sqrt(Inversion.DEFAULT_SMOOTHING * roughness)) ? 1 : 0;
    }
    assertThat(stuck).isLessThan(draws / 100);
  }

  @ParameterizedTest
  @CsvSource({"0.5e-3, 2e-3, 0.5", "0.2e-3, 0.1e-3, 0.5", "1e-3, 8e-3, 1"})
  void cleanResistiveGroundIsNotBiased(double top, double bottom, double depth) {
    Station station = Station.of(quadratures(MINI, new double[] {top, bottom}, depth));
    Inversion inversion = Inversion.of(MINI, depth);
    Fit fit = inversion.fitStation(station).orElseThrow().fit();
    assertThat(fit.earth().conductivities())
        .containsExactly(
            inversion
                .fitStation(station.withFloors(new double[6]))
                .orElseThrow()
                .fit()
                .earth()
                .conductivities());
    assertThat(fit.earth().conductivities()[0]).isCloseTo(top, withinPercentage(6));
    assertThat(fit.earth().conductivities()[1]).isCloseTo(bottom, withinPercentage(6));
  }

  @Test
  void aStrayReadingCountsForLittleUnlessTheFloorIsZero() {
    double[] readings = quadratures(MINI, new double[] {5e-3});
    readings[0] /= 50;
    Inversion uniform = Inversion.of(MINI);
    assertThat(uniform.fit(readings).orElseThrow().earth().conductivities()[0])
        .isCloseTo(5e-3, withinPercentage(1));
    assertThat(
            uniform
                .fitStation(Station.of(readings).withFloors(new double[6]))
                .orElseThrow()
                .fit()
                .earth()
                .conductivities()[0])
        .isLessThan(4e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAutomaticTieKeepsGroundThatChangesFromRowToRow(boolean statesTheNoise) {
    double[] tops = random.doubles(60).map(u -> 0.01 * Math.pow(4, u)).toArray();
    List<Station> stations = new ArrayList<>();
    for (double top : tops) {
      Station station =
          Station.of(
              Arrays.stream(quadratures(MINI, new double[] {top, 0.03}, 0.5))
                  .map(q -> q * (1 + 0.01 * random.nextGaussian()))
                  .toArray());
      stations.add(
          statesTheNoise ? station.withRelativeErrors(filled(6, 0.01), filled(6, 0.01)) : station);
    }
    Inversion alone = Inversion.of(MINI, 0.5);
    assertThat(error(alone.withAutomaticLateral().fitAll(stations), tops))
        .isLessThan((statesTheNoise ? 2 : 3) * error(alone.fitAll(stations), tops));
  }

  /** Returns the mean error of ln σ in the top layer. */
  private static double error(FieldFit field, double[] tops) {
    return IntStream.range(0, tops.length)
        .mapToDouble(
            k ->
                Math.abs(
                    Math.log(
                        field.fits().get(k).orElseThrow().fit().earth().conductivities()[0]
                            / tops[k])))
        .average()
        .orElseThrow();
  }

  @Test
  void fromTheAirTheDepthOfInvestigationReachesAConductorThatTheInPhaseSees() {
    Instrument bird =
        Instrument.of(
            Stream.of(380, 1800, 8200, 41000)
                .map(f -> new Coil(Orientation.HCP, 7.9, f, 35))
                .toList());
    List<Complex> readings =
        bird.sound(Earth.of(new double[] {0.05, 0.2, 0.05, 0.5}, new double[] {10, 10, 15}));
    Station station =
        Station.of(readings.stream().mapToDouble(Complex::imaginary).toArray())
            .withInPhase(readings.stream().mapToDouble(Complex::real).toArray())
            .withRelativeErrors(filled(4, 0.05), filled(4, 0.05));
    assertThat(
            Inversion.of(bird, 10, 20, 35)
                .withUncertainty()
                .fitStation(station)
                .orElseThrow()
                .uncertainty()
                .orElseThrow()
                .doi())
        .isBetween(35.0, 100.0);
  }

  @Test
  void aKnownDepthIsHeldAmongFreeOnes() {
    Instrument meter = Instrument.named("dualem-421", 0.1);
    Station station =
        Station.of(quadratures(meter, new double[] {0.01, 0.1, 0.02}, 0.7, 1.6))
            .withDepth(1, 2.3)
            .withConductivity(0, 0.01);
    Inversion inversion = Inversion.of(meter, 1, 2).withFreeDepths().withSmoothing(0);
    Earth earth =
        inversion.withFixedDepth(1).withFixed(0, 1).fitStation(station).orElseThrow().fit().earth();
    assertThat(earth.depths()[1]).isCloseTo(2.3, withinPercentage(1e-10));
    assertThat(earth.depths()[0]).isCloseTo(0.7, withinPercentage(0.01));
    assertThat(earth.conductivities()[1]).isCloseTo(0.1, withinPercentage(0.01));
    assertThatThrownBy(() -> inversion.fitStation(station)).hasMessageContaining("does not hold");
  }
}
