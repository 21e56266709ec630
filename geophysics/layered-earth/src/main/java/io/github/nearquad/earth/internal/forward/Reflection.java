package io.github.nearquad.earth.internal.forward;

import java.util.Arrays;

/**
 * The reflection term of Denich and Novati's section 6 at many wavenumbers at once, in buffers that
 * are reused. With μ_j = 1 + χ_j, κ_j = ω μ₀ μ_j σ_j, u_j = √(λ² + iκ_j) and u₀ = λ for the air,
 *
 * <pre>
 * Ψ_j = (m u_{j−1} − u_j) / (m u_{j−1} + u_j),   m = μ_j / μ_{j−1},
 * g_j = (r_j + Ψ_j) / (1 + r_j Ψ_j),   r_j = g_{j+1} e^(−2 u_j h_j),   r_N = 0,   R₀ = g₁.
 * </pre>
 *
 * Over magnetic ground R₀ tends to R∞ = χ₁ / (2 + χ₁), which is kept apart.
 */
public final class Reflection {
  /** A wave that has decayed by e^(−this) on its way down and back is lost in rounding. */
  private static final double LOST = 36;

  private static final double MU_0 = 4e-7 * Math.PI;

  /** The values in one layer, for the wavenumbers that reach it. */
  static final class Layer {
    final ComplexArray u;
    final ComplexArray g;
    final ComplexArray decay;
    final ComplexArray r;

    /** How many of the wavenumbers reach the layer's top. */
    int reached;

    double kappa;

    Layer(int size) {
      u = new ComplexArray(size);
      g = new ComplexArray(size);
      decay = new ComplexArray(size);
      r = new ComplexArray(size);
    }
  }

  private Layer[] layers = {};
  private double[] zeros = {};
  private ComplexArray lessLimit = new ComplexArray(0);
  private boolean hasLimit;

  /** Returns ω μ₀. */
  public static double omegaMu(double frequency) {
    return 2 * Math.PI * frequency * MU_0;
  }

  /** Computes for ascending wavenumbers. It allocates only when a model is the largest so far. */
  public void compute(double[] lambda, double omegaMu, Ground ground) {
    int count = ground.layers();
    double[] thicknesses = ground.thicknesses;
    reserve(count, lambda.length);
    int reached = lambda.length;
    for (int j = 0; j < count; j++) {
      Layer layer = layers[j];
      layer.reached = reached;
      layer.kappa = omegaMu * ground.permeability(j) * ground.conductivities[j];
      ReflectionLoops.root(lambda, layer.kappa, layer.u, reached);
      while (j + 1 < count && reached > 0 && 2 * thicknesses[j] * layer.u.re[reached - 1] > LOST) {
        reached--;
      }
    }
    hasLimit = ground.limit() != 0;
    for (int j = count - 1; j >= 0; j--) {
      Layer layer = layers[j];
      if (j > 0) {
        contrast(lambda, ground, j);
      } else {
        surfaceContrast(lambda, ground);
      }
      if (j + 1 < count) {
        Layer below = layers[j + 1];
        ReflectionLoops.attenuate(
            layer.u, 2 * thicknesses[j], below.g, layer.decay, layer.r, below.reached);
        ReflectionLoops.combine(layer.r, layer.g, below.reached);
      }
    }
    if (hasLimit && count > 1) {
      MagneticLoops.shift(surface().re, -ground.limit(), lessLimit.re, layers[1].reached);
    }
  }

  private void contrast(double[] lambda, Ground ground, int j) {
    Layer above = layers[j - 1];
    Layer layer = layers[j];
    double step =
        (ground.susceptibility(j) - ground.susceptibility(j - 1)) / ground.permeability(j - 1);
    if (step == 0) {
      double delta = above.kappa - layer.kappa;
      ReflectionLoops.contrast(above.u.re, above.u.im, layer.u, delta, layer.g, layer.reached);
    } else {
      double m = 1 + step;
      MagneticLoops.inverseSquare(m, above.u, layer.u, layer.g, layer.reached);
      MagneticLoops.timesQuadratic(
          lambda, step * (m + 1), m * m * above.kappa - layer.kappa, layer.g, layer.reached);
    }
  }

  private void surfaceContrast(double[] lambda, Ground ground) {
    Layer top = layers[0];
    if (hasLimit) {
      MagneticLoops.contrastLessLimit(
          lambda, ground.permeability(0), top.kappa, top.u, lessLimit, top.reached);
      MagneticLoops.shift(lessLimit.re, ground.limit(), top.g.re, top.reached);
    } else {
      ReflectionLoops.contrast(lambda, zeros, top.u, -top.kappa, top.g, top.reached);
    }
  }

  /** Returns R₀ − R∞. */
  ComplexArray fading() {
    return hasLimit ? lessLimit : surface();
  }

  /** Returns R₀. */
  public ComplexArray surface() {
    return layers[0].g;
  }

  Layer layer(int j) {
    return layers[j];
  }

  private void reserve(int count, int size) {
    if (count > layers.length || size > zeros.length) {
      zeros = new double[Math.max(size, zeros.length)];
      layers = new Layer[Math.max(count, layers.length)];
      Arrays.setAll(layers, j -> new Layer(zeros.length));
      lessLimit = surface().withOtherRealParts();
    }
  }
}
