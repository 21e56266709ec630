package io.github.nearquad.earth.internal.forward;

import org.hipparchus.complex.Complex;

/**
 * How far displacement currents move a reading. A coil pair is taken as one dipole that is its own
 * receiver, at the distance ρ = √(4h² + r²) from its image. With k the wavenumber of light, u_j² =
 * u² + iωμ₀σ_j − (ε − 1)k² and the reflection term R, it reads in proportion to
 *
 * <pre>∫ R(u) (u² + k²) e^(−uρ) du,   from u = ik to ik + ∞.</pre>
 *
 * For a horizontal dipole the integrand is (R u² + k²) e^(−uρ), since any ground reflects nearly
 * all of the TM part. That is close where h is well above r, and a guide to the size elsewhere.
 */
public final class FullWave {
  private static final double SPEED_OF_LIGHT = 299_792_458;

  /**
   * The trapezoidal rule runs in ln(uρ) between these, past which the integrand is below 1e-6 of
   * the whole.
   */
  private static final double FIRST = -16;

  private static final double LAST = 3.5;

  /** The integrand is analytic within about 0.7 of the axis, so this step leaves 1e-6 too. */
  private static final double STEP = 0.25;

  private FullWave() {}

  /** Returns |full − quasi-static| / |quasi-static|, or 0 where the ground gives no reading. */
  public static double share(
      boolean isVertical,
      double frequency,
      double rho,
      double[] conductivities,
      double[] thicknesses,
      double permittivity) {
    double k = wavenumber(frequency);
    Complex without = Complex.ZERO;
    Complex with = Complex.ZERO;
    for (double s = FIRST; s <= LAST; s += STEP) {
      double t = Math.exp(s) / rho;
      Complex u = new Complex(t, k);
      without =
          without.add(
              reflection(new Complex(t), frequency, conductivities, thicknesses, 0)
                  .multiply(t * t * t * Math.exp(-t * rho)));
      Complex r = reflection(u, frequency, conductivities, thicknesses, (permittivity - 1) * k * k);
      with =
          with.add(
              r.multiply(u.multiply(u))
                  .add((isVertical ? r : Complex.ONE).multiply(k * k))
                  .multiply(u.multiply(-rho).exp())
                  .multiply(t));
    }
    return without.norm() == 0 ? 0 : with.subtract(without).norm() / without.norm();
  }

  public static double wavenumber(double frequency) {
    return 2 * Math.PI * frequency / SPEED_OF_LIGHT;
  }

  /** {@link Reflection} takes only real wavenumbers. */
  private static Complex reflection(
      Complex u, double frequency, double[] conductivities, double[] thicknesses, double excess) {
    Complex[] squares = new Complex[conductivities.length + 1];
    squares[0] = Complex.ZERO;
    for (int j = 0; j < conductivities.length; j++) {
      squares[j + 1] = new Complex(-excess, Reflection.omegaMu(frequency) * conductivities[j]);
    }
    Complex g = Complex.ZERO;
    for (int j = conductivities.length; j > 0; j--) {
      Complex own = u.multiply(u).add(squares[j]).sqrt();
      Complex sum = own.add(u.multiply(u).add(squares[j - 1]).sqrt());
      Complex psi = squares[j - 1].subtract(squares[j]).divide(sum.multiply(sum));
      Complex r =
          j > thicknesses.length
              ? Complex.ZERO
              : g.multiply(own.multiply(-2 * thicknesses[j - 1]).exp());
      g = r.add(psi).divide(r.multiply(psi).add(1));
    }
    return g;
  }
}
