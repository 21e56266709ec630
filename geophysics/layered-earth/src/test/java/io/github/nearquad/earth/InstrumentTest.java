package io.github.nearquad.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nearquad.Complex;
import io.github.nearquad.earth.internal.forward.Reflection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class InstrumentTest {
  @ParameterizedTest
  @CsvFileSource(
      resources = {"/reference/earth.csv", "/reference/earth-unusual.csv"},
      useHeadersInDisplayName = true)
  void readingIsWithinItsTolerance(
      String name, String conductivities, String thicknesses, double inphase, double quadrature) {
    Coil coil = Models.coil(name);
    assertThat(coil).hasToString(name);
    for (double tolerance : new double[] {1e-3, 1e-5, Instrument.DEFAULT_TOLERANCE}) {
      Instrument instrument = Instrument.of(List.of(coil)).withTolerance(tolerance);
      Complex reading = instrument.sound(Models.parse(conductivities, thicknesses)).get(0);
      assertClose(reading, new Complex(inphase, quadrature), tolerance);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/earth-more.csv", useHeadersInDisplayName = true)
  void magneticGroundAndCoaxialCoilsAreRightAtTheirOwnHeightOrWhenMovedThere(
      String name,
      String conductivities,
      String thicknesses,
      String susceptibilities,
      double inphase,
      double quadrature) {
    Coil coil = Models.coil(name);
    Earth earth =
        Models.parse(conductivities, thicknesses)
            .withSusceptibilities(Models.numbers(susceptibilities));
    Complex expected = new Complex(inphase, quadrature);
    assertClose(Instrument.of(List.of(coil)).sound(earth).get(0), expected, 1e-7);
    assertClose(
        Instrument.of(List.of(coil.atHeight(7))).sound(earth, coil.height()).get(0),
        expected,
        1e-7);
  }

  @Test
  void buckingAndCoaxialCoilsAreDifferencesOfTheClosedForms() {
    for (double conductivity = 0.5; conductivity < 2000; conductivity *= 3.1) {
      Coil main = new Coil(Orientation.HCP, 1.66, 18_750, 0);
      Complex hcp = halfSpace(main, conductivity);
      Earth earth = Earth.halfSpace(conductivity);
      assertClose(
          Instrument.named("gem-2", 0).sound(earth).get(2),
          hcp.minus(halfSpace(new Coil(Orientation.HCP, 1.035, 18_750, 0), conductivity)),
          1e-7);
      assertClose(
          Instrument.of(List.of(new Coil(Orientation.VCX, 1.66, 18_750, 0))).sound(earth).get(0),
          hcp.minus(halfSpace(new Coil(Orientation.VCP, 1.66, 18_750, 0), conductivity)).times(0.5),
          1e-7);
    }
  }

  @Test
  void everyMeterHasItsReadingsOverAnyMagneticGroundAtAnyHeight() {
    Random random = new Random(4);
    for (String name : List.of("gem-2", "dualem-421", "cmd-mini-explorer-6l")) {
      Instrument meter = Instrument.named(name, 0);
      for (double height : new double[] {0, 0.013, 0.9, 150}) {
        Instrument fixed = Instrument.named(name, height).withTolerance(1e-8);
        for (int trial = 0; trial < 20; trial++) {
          Earth earth = Models.magnetic(random, 1 + trial % 4);
          List<Complex> moved = meter.sound(earth, height);
          List<Complex> expected = fixed.sound(earth);
          for (int c = 0; c < moved.size(); c++) {
            assertClose(moved.get(c), expected.get(c), 1e-7);
          }
        }
      }
    }
  }

  @Test
  void halfSpaceHasItsClosedFormsForSeveralFrequenciesAtOnce() {
    Instrument instrument = Instrument.named("em34", 0);
    for (double conductivity = 0.02; conductivity < 2000; conductivity *= 3.1) {
      List<Complex> readings = instrument.sound(Earth.halfSpace(conductivity));
      for (int c = 0; c < readings.size(); c++) {
        assertClose(readings.get(c), halfSpace(instrument.coils().get(c), conductivity), 1e-7);
      }
    }
  }

  @Test
  void coilsOfOneFrequencyShareTheirNodes() {
    Sounder sounder = Instrument.named("dualem-421", 0.3).newSounder();
    sounder.sound(new double[] {0.02, 0.1, 0.01}, new double[] {0.5, 1}, new double[12]);
    assertThat(sounder.evaluations()).isBetween(32, 96);
  }

  @Test
  void groundThatDoesNotConductGivesNoField() {
    assertThat(Instrument.named("em31", 1).sound(Earth.halfSpace(0)))
        .allMatch(ratio -> ratio.abs() == 0);
  }

  @Test
  void aThousandLayersOfOneKindAreAHalfSpace() {
    double[] conductivities = new double[Earth.MAX_LAYERS];
    double[] thicknesses = new double[Earth.MAX_LAYERS - 1];
    Arrays.fill(conductivities, 0.5);
    Arrays.fill(thicknesses, 0.01);
    Instrument instrument = Instrument.named("em31", 0);
    Complex reading = instrument.sound(Earth.of(conductivities, thicknesses)).get(0);
    assertClose(reading, halfSpace(instrument.coils().get(0), 0.5), 1e-7);
  }

  @Test
  void resultsDependOnNeitherThreadsNorOrder() {
    Random random = new Random(2);
    List<Earth> models = Stream.generate(() -> Models.random(random, 3)).limit(200).toList();
    List<List<Complex>> inTurn =
        models.stream().map(Instrument.named("cmd-explorer", 1)::sound).toList();
    assertThat(models.parallelStream().map(Instrument.named("cmd-explorer", 1)::sound))
        .isEqualTo(inTurn);
  }

  @Test
  void impossibleInputNamesItsCause() {
    assertThatThrownBy(() -> Earth.halfSpace(-1)).hasMessageContaining("conductivity -1");
    assertThatThrownBy(() -> Earth.halfSpace(Double.NaN)).hasMessageContaining("conductivity NaN");
    assertThatThrownBy(() -> Earth.of(new double[2], new double[2]))
        .hasMessageContaining("need 1 thicknesses");
    assertThatThrownBy(() -> new Coil(Orientation.HCP, 1, 9000, -1))
        .hasMessageContaining("height -1");
    assertThatThrownBy(() -> Instrument.named("em99", 0)).hasMessageContaining("dualem-421");
  }

  /** Wait's closed forms for coils on the ground, in x = r √(iωμσ). */
  private static Complex halfSpace(Coil coil, double conductivity) {
    var x =
        new org.hipparchus.complex.Complex(0, Reflection.omegaMu(coil.frequency()) * conductivity)
            .sqrt()
            .multiply(coil.offset());
    var decay = x.negate().exp();
    var ratio =
        coil.orientation() == Orientation.HCP
            ? x.add(4)
                .multiply(x)
                .add(9)
                .multiply(x)
                .add(9)
                .multiply(decay)
                .subtract(9)
                .multiply(-2)
                .divide(x.square())
                .subtract(1)
            : x.add(3)
                .multiply(x)
                .add(3)
                .multiply(decay)
                .subtract(3)
                .multiply(2)
                .divide(x.square())
                .add(1);
    return new Complex(ratio.getReal(), ratio.getImaginary());
  }

  private static void assertClose(Complex actual, Complex expected, double tolerance) {
    assertThat(actual.minus(expected).abs())
        .as("%s against %s", actual, expected)
        .isLessThan(tolerance * expected.abs());
  }
}
