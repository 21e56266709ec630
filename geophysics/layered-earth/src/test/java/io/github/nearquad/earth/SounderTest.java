package io.github.nearquad.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import io.github.nearquad.Complex;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SounderTest {
  private static final double STEP = 1e-3;

  @ParameterizedTest
  @CsvSource({"dualem-421, 0.3, 1", "dualem-421, 0, 3", "cmd-explorer, 1, 6", "em34, 0, 2"})
  void derivativesAgreeWithFiniteDifferences(String name, double height, int layers) {
    Instrument instrument = Instrument.named(name, height);
    Instrument fine = instrument.withTolerance(1e-9);
    Random random = new Random(layers);
    for (int trial = 0; trial < 10; trial++) {
      Earth earth = Models.random(random, layers);
      double[] readings = new double[12];
      double[][] derivatives = new double[2 * layers - 1][12];
      instrument
          .newSounder()
          .sound(earth.conductivities(), earth.thicknesses(), readings, derivatives);
      double[] parameters = Doubles.concat(earth.conductivities(), earth.thicknesses());
      for (int p = 0; p < parameters.length; p++) {
        List<Complex> up = fine.sound(scaled(parameters, p, 1 + STEP));
        List<Complex> down = fine.sound(scaled(parameters, p, 1 - STEP));
        for (int c = 0; c < 6; c++) {
          Complex expected = up.get(c).minus(down.get(c)).times(0.5 / STEP);
          Complex actual =
              new Complex(derivatives[p][2 * c], derivatives[p][2 * c + 1]).times(parameters[p]);
          assertThat(actual.minus(expected).abs()).isLessThan(1e-5 * up.get(c).abs());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"dualem-421, 0, 1", "dualem-421, 0, 3", "gem-2, 0.87, 4", "em34, 31, 2"})
  void derivativesOverMagneticGroundAgreeToo(String name, double height, int layers) {
    Sounder sounder = Instrument.named(name, 0).withTolerance(1e-8).newSounder().moveTo(height);
    Random random = new Random(layers);
    for (int trial = 0; trial < 10; trial++) {
      Earth earth = Models.magnetic(random, layers);
      double[][] model = {earth.conductivities(), earth.thicknesses(), earth.susceptibilities()};
      double[][] derivatives = new double[3 * layers - 1][12];
      double[] up = new double[12];
      double[] down = new double[12];
      sounder.soundMagnetic(model[0], model[1], model[2], up, derivatives);
      int p = 0;
      for (double[] values : model) {
        for (int j = 0; j < values.length; j++, p++) {
          double value = values[j];
          double size = value == 0 ? 1e-4 : value;
          values[j] = value + STEP * size;
          sounder.soundMagnetic(model[0], model[1], model[2], up);
          values[j] = value - STEP * size;
          sounder.soundMagnetic(model[0], model[1], model[2], down);
          values[j] = value;
          for (int k = 0; k < 12; k++) {
            double modulus = Math.hypot(up[k], up[k ^ 1]);
            assertThat(derivatives[p][k] * size)
                .isCloseTo((up[k] - down[k]) / (2 * STEP), within(1e-5 * modulus));
          }
        }
      }
    }
  }

  @Test
  void allocatesNothingOnceItHasSeenAModel() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Sounder sounder = Instrument.named("dualem-421", 0.3).newSounder();
    double[] conductivities = {0.02, 0.1, 0.01};
    double[] thicknesses = {0.5, 1};
    double[] readings = new double[12];
    double[][] derivatives = new double[5][12];
    sounder.sound(conductivities, thicknesses, readings, derivatives);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 10_000; i++) {
      sounder.sound(conductivities, thicknesses, readings, derivatives);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }

  private static Earth scaled(double[] parameters, int index, double factor) {
    double[] values = parameters.clone();
    values[index] *= factor;
    int layers = (values.length + 1) / 2;
    return Earth.of(
        Arrays.copyOf(values, layers), Arrays.copyOfRange(values, layers, values.length));
  }
}
