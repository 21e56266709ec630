package io.github.nearquad.earth.internal.forward;

/** The layers under a sounding, in the caller's own arrays. It is reused, so as not to allocate. */
@SuppressWarnings("MutablePublicArray") // an empty array cannot change
public final class Ground {
  /** The susceptibilities of ground that has none. */
  public static final double[] NOT_MAGNETIC = {};

  double[] conductivities = {};
  double[] thicknesses = {};
  private double[] susceptibilities = NOT_MAGNETIC;

  /** Points this at a model, and returns it. */
  public Ground set(double[] conductivities, double[] thicknesses, double[] susceptibilities) {
    this.conductivities = conductivities;
    this.thicknesses = thicknesses;
    this.susceptibilities = susceptibilities;
    return this;
  }

  int layers() {
    return conductivities.length;
  }

  double susceptibility(int layer) {
    return susceptibilities.length == 0 ? 0 : susceptibilities[layer];
  }

  double permeability(int layer) {
    return 1 + susceptibility(layer);
  }

  /** Returns R∞, the limit of R₀ at high wavenumbers. */
  double limit() {
    return susceptibility(0) / (2 + susceptibility(0));
  }

  /** Returns the derivative of R∞ by the top layer's susceptibility. */
  double limitSlope() {
    return 2 / ((2 + susceptibility(0)) * (2 + susceptibility(0)));
  }
}
