package io.github.nearquad.earth;

import io.github.nearquad.Complex;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.forward.ComplexArray;
import io.github.nearquad.earth.internal.forward.Ground;
import io.github.nearquad.earth.internal.forward.Reflection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Horizontal layers from the surface down; the last has no bottom. */
public final class Earth {
  /** The most layers that a model may have. */
  public static final int MAX_LAYERS = Ranges.MAX_LAYERS;

  /** The highest conductivity in S/m, far above any metal's. */
  public static final double MAX_CONDUCTIVITY = Ranges.MAX_CONDUCTIVITY;

  /** The greatest thickness in metres. */
  public static final double MAX_THICKNESS = Ranges.MAX_LENGTH;

  private final double[] conductivities;
  private final double[] thicknesses;
  private final double[] susceptibilities;

  private Earth(double[] conductivities, double[] thicknesses, double[] susceptibilities) {
    Ranges.checkModel(conductivities, thicknesses);
    Ranges.checkSusceptibilities(susceptibilities, conductivities.length);
    this.susceptibilities = susceptibilities;
    this.conductivities = conductivities;
    this.thicknesses = thicknesses;
  }

  /**
   * Returns the model with N conductivities in S/m and N − 1 thicknesses in metres.
   *
   * @throws InvalidInputException if a value is out of range or the counts do not fit
   */
  public static Earth of(double[] conductivities, double[] thicknesses) {
    return new Earth(
        conductivities.clone(), thicknesses.clone(), new double[conductivities.length]);
  }

  /** Returns uniform ground. */
  public static Earth halfSpace(double conductivity) {
    return of(new double[] {conductivity}, new double[0]);
  }

  /** Returns this model with each layer's magnetic susceptibility in SI, from −0.9 to 1000. */
  public Earth withSusceptibilities(double... values) {
    return new Earth(
        conductivities, thicknesses, Arrays.stream(values).map(chi -> chi + 0.0).toArray());
  }

  /** Returns the magnetic susceptibilities, which are 0 unless they were given. */
  public double[] susceptibilities() {
    return susceptibilities.clone();
  }

  /** Returns the conductivities in S/m. */
  public double[] conductivities() {
    return conductivities.clone();
  }

  /** Returns the thicknesses in metres. */
  public double[] thicknesses() {
    return thicknesses.clone();
  }

  /** Returns the depth of the bottom of each layer but the last. */
  public double[] depths() {
    double[] depths = thicknesses();
    for (int j = 1; j < depths.length; j++) {
      depths[j] += depths[j - 1];
    }
    return depths;
  }

  /** Returns the reflection term R₀ at wavenumbers in 1/m, which must be positive and ascending. */
  public List<Complex> reflection(double frequency, double[] wavenumbers) {
    Coil.checkFrequency(frequency);
    for (int i = 0; i < wavenumbers.length; i++) {
      double least = i == 0 ? 1e-50 : wavenumbers[i - 1];
      Ranges.check("the wavenumber", wavenumbers[i], least, 1e50, ", ascending");
    }
    Reflection reflection = new Reflection();
    reflection.compute(
        wavenumbers,
        Reflection.omegaMu(frequency),
        new Ground().set(conductivities, thicknesses, susceptibilities));
    ComplexArray r = reflection.surface();
    return IntStream.range(0, wavenumbers.length)
        .mapToObj(i -> new Complex(r.re[i], r.im[i]))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Earth that
        && Arrays.equals(conductivities, that.conductivities)
        && Arrays.equals(thicknesses, that.thicknesses)
        && Arrays.equals(susceptibilities, that.susceptibilities);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(conductivities) + Arrays.hashCode(thicknesses);
  }

  @Override
  public String toString() {
    return Arrays.toString(conductivities)
        + " S/m, "
        + Arrays.toString(thicknesses)
        + " m thick"
        + (Arrays.stream(susceptibilities).allMatch(chi -> chi == 0)
            ? ""
            : ", susceptibility " + Arrays.toString(susceptibilities));
  }
}
