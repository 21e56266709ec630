package io.github.nearquad.earth;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.forward.ForwardModel;
import io.github.nearquad.earth.internal.forward.Ground;
import io.github.nearquad.earth.internal.forward.Sounding;

/**
 * Evaluates an {@link Instrument} without allocating, for loops over many models. It holds buffers,
 * so each thread needs its own.
 *
 * <p>Readings are Hs/Hp as a plain ratio: coil c has its in-phase part at index 2c and its
 * quadrature part at 2c + 1.
 */
public final class Sounder {
  private static final double[][] NO_DERIVATIVES = {};

  private final Sounding sounding;
  private final Ground ground = new Ground();
  private final int coilCount;

  Sounder(ForwardModel model) {
    sounding = new Sounding(model);
    coilCount = model.coilCount();
  }

  /**
   * Puts all coils at a height from 0 to 150 m for the soundings that follow, and returns this. It
   * is cheap enough to call for every sounding.
   */
  public Sounder moveTo(double height) {
    sounding.moveTo(Ranges.checkHeight(height));
    return this;
  }

  /** Writes the readings over a model. */
  public void sound(Earth earth, double[] readings) {
    soundMagnetic(earth.conductivities(), earth.thicknesses(), earth.susceptibilities(), readings);
  }

  /**
   * Writes the readings over N conductivities in S/m and N − 1 thicknesses in metres.
   *
   * @throws InvalidInputException if a value is out of range or a length does not fit
   * @throws AccuracyException if a reading cannot be had to the instrument's tolerance
   */
  public void sound(double[] conductivities, double[] thicknesses, double[] readings) {
    soundAll(conductivities, thicknesses, Ground.NOT_MAGNETIC, readings, NO_DERIVATIVES);
  }

  /**
   * Writes the readings and their derivatives. Row p of the 2N − 1 rows is laid out like the
   * readings, and is by conductivity p for p below N, and else by thickness p − N.
   */
  public void sound(
      double[] conductivities, double[] thicknesses, double[] readings, double[][] derivatives) {
    requireLength(
        "the derivatives", derivatives.length, conductivities.length + thicknesses.length);
    soundAll(conductivities, thicknesses, Ground.NOT_MAGNETIC, readings, derivatives);
  }

  /** Writes the readings over layers that have N susceptibilities too. */
  public void soundMagnetic(
      double[] conductivities, double[] thicknesses, double[] susceptibilities, double[] readings) {
    Ranges.checkSusceptibilities(susceptibilities, conductivities.length);
    soundAll(conductivities, thicknesses, susceptibilities, readings, NO_DERIVATIVES);
  }

  /** Writes those readings and 3N − 1 rows of derivatives, the last N by the susceptibilities. */
  public void soundMagnetic(
      double[] conductivities,
      double[] thicknesses,
      double[] susceptibilities,
      double[] readings,
      double[][] derivatives) {
    Ranges.checkSusceptibilities(susceptibilities, conductivities.length);
    requireLength("the derivatives", derivatives.length, 3 * conductivities.length - 1);
    soundAll(conductivities, thicknesses, susceptibilities, readings, derivatives);
  }

  /** Returns at how many wavenumbers the latest sounding evaluated the reflection term. */
  public int evaluations() {
    return sounding.evaluations();
  }

  private void soundAll(
      double[] conductivities,
      double[] thicknesses,
      double[] susceptibilities,
      double[] readings,
      double[][] derivatives) {
    Ranges.checkModel(conductivities, thicknesses);
    requireLength("the readings", readings.length, 2 * coilCount);
    for (double[] row : derivatives) {
      requireLength("each row of the derivatives", row.length, readings.length);
    }
    sounding.sound(
        ground.set(conductivities, thicknesses, susceptibilities), readings, derivatives);
  }

  private static void requireLength(String what, int length, int expected) {
    if (length != expected) {
      throw new InvalidInputException(what + " must have length " + expected + ", not " + length);
    }
  }
}
