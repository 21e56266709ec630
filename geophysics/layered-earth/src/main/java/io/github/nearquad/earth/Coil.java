package io.github.nearquad.earth;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.forward.CoilKernel;
import io.github.nearquad.earth.internal.forward.FullWave;
import io.github.nearquad.earth.internal.forward.Reflection;
import java.util.stream.Stream;

/**
 * A transmitter and a receiver.
 *
 * @param orientation how they are held
 * @param offset the distance between them in metres
 * @param frequency in hertz
 * @param height of both above the ground, in metres
 */
public record Coil(Orientation orientation, double offset, double frequency, double height) {

  /** Checks the ranges. */
  public Coil {
    requireNonNull(orientation);
    Ranges.check("the offset", offset, 1e-6, 1e6, " m");
    checkFrequency(frequency);
    height = Ranges.check("the height", height, 0, 1e6, " m") + 0.0; // no negative zero
  }

  /** Returns this coil at another height. */
  public Coil atHeight(double metres) {
    return new Coil(orientation, offset, frequency, metres);
  }

  /** Returns 4 Im(Hs/Hp) / (ω μ₀ offset²) in S/m: the conductivity that a meter displays. */
  public double apparentConductivity(double quadrature) {
    return 4 * quadrature / (Reflection.omegaMu(frequency) * offset * offset);
  }

  /** Returns the name, such as {@code HCP1.48f10000h1}. */
  @Override
  public String toString() {
    return orientation
        + Ranges.text(offset)
        + "f"
        + Ranges.text(frequency)
        + "h"
        + Ranges.text(height);
  }

  /**
   * Returns about what share of a reading the displacement currents in the air make up, which the
   * model leaves out, over a good conductor: ⅔ k² (4h² + r²), where k is the wavenumber of light.
   */
  public double displacementShare() {
    double k = FullWave.wavenumber(frequency);
    return 2 * k * k * (4 * height * height + offset * offset) / 3;
  }

  /**
   * Returns about that share over some ground, all of which has a relative permittivity. It is
   * larger where the ground is resistive.
   */
  public double displacementShare(Earth earth, double permittivity) {
    Ranges.check("the relative permittivity", permittivity, 1, 1e6, "");
    return FullWave.share(
        orientation == Orientation.HCP || orientation == Orientation.PRP,
        frequency,
        Math.hypot(2 * height, offset),
        earth.conductivities(),
        earth.thicknesses(),
        permittivity);
  }

  /** Returns the kernel, less that of a bucking coil if its offset is above 0. */
  CoilKernel kernel(double bucking) {
    Stream<CoilKernel.Term> less = bucking > 0 ? orientation.terms(bucking, -1) : Stream.empty();
    return new CoilKernel(
        toString(), Stream.concat(orientation.terms(offset, 1), less).toList(), frequency, height);
  }

  static void checkFrequency(double frequency) {
    Ranges.check("the frequency", frequency, 1e-6, 1e9, " Hz");
  }
}
