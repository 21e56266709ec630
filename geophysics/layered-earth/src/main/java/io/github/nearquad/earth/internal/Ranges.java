package io.github.nearquad.earth.internal;

import io.github.nearquad.InvalidInputException;
import java.math.BigDecimal;

/** The limits on input, which keep every intermediate value within a double's range. */
public final class Ranges {
  public static final int MAX_LAYERS = 1000;
  public static final int MAX_COILS = 1000;
  public static final double MAX_CONDUCTIVITY = 1e9;
  public static final double MAX_LENGTH = 1e7;
  public static final double MAX_HEIGHT = 150;

  /** The range of a layer that is fitted, in metres. */
  public static final double THINNEST = 1e-6;

  public static final double THICKEST = 1e5;

  private Ranges() {}

  public static double check(String name, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new InvalidInputException(
          "%s %s is out of range: from %s to %s%s"
              .formatted(name, text(value), text(least), text(most), unit));
    }
    return value;
  }

  /** Returns the shortest decimal, without an exponent where it is of a readable size. */
  public static String text(double value) {
    return Math.abs(value) < 1e15 && (value == 0 || Math.abs(value) >= 1e-9)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  public static void checkModel(double[] conductivities, double[] thicknesses) {
    check("the number of layers", conductivities.length, 1, MAX_LAYERS, "");
    if (thicknesses.length != conductivities.length - 1) {
      throw new InvalidInputException(
          "%s conductivities need %s thicknesses, not %s: the last layer has no bottom"
              .formatted(conductivities.length, conductivities.length - 1, thicknesses.length));
    }
    for (double conductivity : conductivities) {
      check("the conductivity", conductivity, 0, MAX_CONDUCTIVITY, " S/m");
    }
    for (double thickness : thicknesses) {
      check("the thickness", thickness, 1e-9, MAX_LENGTH, " m");
    }
  }

  public static void checkSusceptibilities(double[] susceptibilities, int layers) {
    if (susceptibilities.length != layers) {
      throw new InvalidInputException(
          "%s layers need %s susceptibilities, not %s"
              .formatted(layers, layers, susceptibilities.length));
    }
    for (double susceptibility : susceptibilities) {
      check("the susceptibility", susceptibility, -0.9, 1000, " SI");
    }
  }

  /** Checks the height of one sounding. */
  public static double checkHeight(double metres) {
    return check("the height", metres, 0, MAX_HEIGHT, " m");
  }
}
