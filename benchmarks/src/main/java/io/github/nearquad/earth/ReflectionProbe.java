package io.github.nearquad.earth;

/** Lends the package's vectorised kernel to the benchmarks, without making it public API. */
public final class ReflectionProbe {
  private final Reflection reflection = new Reflection();
  private final double omegaMu;
  private final double[] wavenumbers;

  /** Creates one for ascending wavenumbers. */
  public ReflectionProbe(double frequency, double[] wavenumbers) {
    omegaMu = Coil.omegaMu(frequency);
    this.wavenumbers = wavenumbers;
  }

  /** Computes R₀ for a model. */
  public void compute(double[] conductivities, double[] thicknesses) {
    reflection.compute(wavenumbers, omegaMu, conductivities, thicknesses);
  }

  /** Returns the real parts, in a buffer that is reused. */
  public double[] real() {
    return reflection.surface().re;
  }

  /** Returns the imaginary parts, in a buffer that is reused. */
  public double[] imaginary() {
    return reflection.surface().im;
  }
}
