package io.github.nearquad.benchmarks;

import io.github.nearquad.Complex;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Instrument;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A DUALEM-421 at 0.3 m over seeded three-layer models of 0.5 to 3,000 mS/m and 0.1 to 3 m. */
final class Survey {
  static final int MODELS = 256;
  static final Instrument METER = Instrument.named("dualem-421", 0.3);

  /** Writes a model's readings as {@link io.github.nearquad.earth.Sounder} does. */
  interface Method {
    void sound(double[] conductivities, double[] thicknesses, double[] readings);
  }

  final double[][] conductivities = new double[MODELS][];
  final double[][] thicknesses = new double[MODELS][];
  private final double[] readings = new double[2 * METER.coils().size()];

  Survey() {
    Random random = new Random(1);
    Arrays.setAll(
        conductivities, m -> random.doubles(3).map(u -> 0.0005 * Math.pow(6000, u)).toArray());
    Arrays.setAll(thicknesses, m -> random.doubles(2).map(u -> 0.1 * Math.pow(30, u)).toArray());
  }

  double soundAll(Method method) {
    double sum = 0;
    for (int m = 0; m < MODELS; m++) {
      method.sound(conductivities[m], thicknesses[m], readings);
      sum += readings[1];
    }
    return sum;
  }

  /** Returns the worst relative error of a reading, against a tolerance of 1e-10. */
  double worstError(Method method) {
    Instrument exact = METER.withTolerance(1e-10);
    double worst = 0;
    for (int m = 0; m < MODELS; m++) {
      method.sound(conductivities[m], thicknesses[m], readings);
      List<Complex> expected = exact.sound(Earth.of(conductivities[m], thicknesses[m]));
      for (int c = 0; c < expected.size(); c++) {
        Complex reading = new Complex(readings[2 * c], readings[2 * c + 1]);
        worst = Math.max(worst, reading.minus(expected.get(c)).abs() / expected.get(c).abs());
      }
    }
    return worst;
  }
}
