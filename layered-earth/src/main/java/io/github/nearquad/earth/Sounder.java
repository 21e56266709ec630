package io.github.nearquad.earth;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;

/**
 * Evaluates an {@link Instrument} without allocating, for loops over many models. It holds buffers,
 * so each thread needs its own.
 *
 * <p>Readings are Hs/Hp as a plain ratio: coil c has its in-phase part at index 2c and its
 * quadrature part at 2c + 1.
 */
public final class Sounder {
  private static final double[][] NO_DERIVATIVES = {};

  private final Instrument instrument;
  private final Reflection reflection = new Reflection();
  private final Sensitivity sensitivity = new Sensitivity();
  private final double[] sums;
  private int evaluations;

  Sounder(Instrument instrument) {
    this.instrument = instrument;
    sums = new double[SharedRule.scratchSize(instrument.coils().size())];
  }

  /**
   * Writes the readings over N conductivities in S/m and N − 1 thicknesses in metres.
   *
   * @throws InvalidInputException if a value is out of range or a length does not fit
   * @throws AccuracyException if a reading cannot be had to the instrument's tolerance
   */
  public void sound(double[] conductivities, double[] thicknesses, double[] readings) {
    soundAll(conductivities, thicknesses, readings, NO_DERIVATIVES);
  }

  /**
   * Writes the readings and their derivatives. Row p of the 2N − 1 rows is laid out like the
   * readings, and is by conductivity p for p below N, and else by thickness p − N.
   */
  public void sound(
      double[] conductivities, double[] thicknesses, double[] readings, double[][] derivatives) {
    requireLength(
        "the derivatives", derivatives.length, conductivities.length + thicknesses.length);
    for (double[] row : derivatives) {
      requireLength("each row of the derivatives", row.length, readings.length);
    }
    soundAll(conductivities, thicknesses, readings, derivatives);
  }

  /** Returns at how many wavenumbers the latest sounding evaluated the reflection term. */
  public int evaluations() {
    return evaluations;
  }

  private void soundAll(
      double[] conductivities, double[] thicknesses, double[] readings, double[][] derivatives) {
    Ranges.checkModel(conductivities, thicknesses);
    requireLength("the readings", readings.length, 2 * instrument.coils().size());
    evaluations = 0;
    for (RuleLadder ladder : instrument.ladders()) {
      climb(ladder, conductivities, thicknesses, readings, derivatives);
    }
  }

  private void climb(
      RuleLadder ladder,
      double[] conductivities,
      double[] thicknesses,
      double[] readings,
      double[][] derivatives) {
    int scale = ladder.scaleOf(conductivities, thicknesses);
    for (int rung = 0; rung < RuleLadder.RUNGS; rung++) {
      SharedRule rule = ladder.rule(scale, rung);
      reflection.compute(rule.wavenumbers(), rule.omegaMu(), conductivities, thicknesses);
      evaluations += rule.wavenumbers().length;
      if (rule.apply(reflection.surface(), instrument.tolerance(), readings, sums)) {
        if (derivatives.length > 0) {
          sensitivity.compute(rule, reflection, conductivities, thicknesses, derivatives, sums);
        }
        return;
      }
    }
    if (ladder.singles().isEmpty()) {
      throw new AccuracyException(
          "%s cannot be computed to %s over this ground; try a looser tolerance"
              .formatted(ladder.firstCoil(), instrument.tolerance()));
    }
    for (RuleLadder single : ladder.singles()) {
      climb(single, conductivities, thicknesses, readings, derivatives);
    }
  }

  private static void requireLength(String what, int length, int expected) {
    if (length != expected) {
      throw new InvalidInputException(what + " must have length " + expected + ", not " + length);
    }
  }
}
