package io.github.nearquad.earth;

import com.google.common.base.Ascii;
import io.github.nearquad.InvalidInputException;
import java.util.List;

/** How a meter scales the quadrature part of Hs/Hp into the conductivity that it displays. */
public enum Calibration {
  /** The low-induction formula of {@link Coil#apparentConductivity}. */
  NONE,
  /** In proportion to the quadrature, such that 50 mS/m ground reads 50 from the surface. */
  F_0M,
  /** In proportion to the quadrature, such that 50 mS/m ground reads 50 from 1 m up. */
  F_1M;

  private static final double REFERENCE = 0.05;

  /**
   * Returns the one that a meter calls {@code F-0m}, {@code F-Ground} or {@code F-1m}, or {@code
   * none}.
   */
  public static Calibration named(String name) {
    return switch (Ascii.toLowerCase(name)) {
      case "none" -> NONE;
      case "f-0m", "f-ground" -> F_0M;
      case "f-1m" -> F_1M;
      default ->
          throw new InvalidInputException(
              "unknown calibration '" + name + "'; known: F-0m, F-Ground, F-1m");
    };
  }

  /** Returns Im(Hs/Hp) for each S/m that a coil displays. */
  public double quadraturePerReading(Coil coil) {
    if (this == NONE) {
      return 1 / coil.apparentConductivity(1);
    }
    Instrument reference = Instrument.of(List.of(coil.atHeight(this == F_0M ? 0 : 1)));
    double quadrature = reference.sound(Earth.halfSpace(REFERENCE)).get(0).imaginary();
    if (quadrature <= 0) {
      throw new InvalidInputException(
          coil + " cannot be calibrated on 50 mS/m ground, where its quadrature is not positive");
    }
    return quadrature / REFERENCE;
  }
}
