package io.github.nearquad.provider.bessel;

import com.google.auto.service.AutoService;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.MomentSource;
import java.util.Arrays;
import java.util.List;

/** The moments of Denich and Novati's sections 2 and 4. */
@AutoService(MomentSource.class)
public final class BesselMoments implements MomentSource {
  @Override
  public String name() {
    return LaguerreBessel.NAME;
  }

  @Override
  public String description() {
    return "two values of 2F1, then the recurrence of the Legendre functions";
  }

  /** (c² + 1) μ_{k+1} = c (2(k + α) + 1) μ_k − ((k + α)² − ν²) μ_{k−1}. */
  @Override
  public Real[] core(Arguments arguments, int count, Precision precision) {
    Real nu = precision.of(arguments.get("nu"));
    Real alpha = precision.of(arguments.get("alpha"));
    Real c = precision.of(arguments.get("c"));
    Real[] mu = Arrays.copyOf(firstTwo(nu, alpha, c), count);
    Real norm = c.square().plus(1);
    for (int k = 1; k + 1 < count; k++) {
      Real a = alpha.plus(k);
      Real ahead = c.times(a.times(2).plus(1)).times(mu[k]);
      mu[k + 1] = ahead.minus(a.square().minus(nu.square()).times(mu[k - 1])).over(norm);
    }
    return mu;
  }

  /**
   * m_k = (−1)ᵏ k! / cᵏ Σ (−1)ʲ C(k + α, k − j) cʲ / j! μ_j over the core moments, and the base's
   * mass for k = 0. Each coefficient is formed from its neighbour.
   */
  @Override
  public Real[] modified(Kernel kernel, Real[] core) {
    Precision precision = core[0].precision();
    LaguerreBase base = (LaguerreBase) kernel.base();
    Real alpha = precision.of(base.alpha());
    Real inverseC = precision.of(1).over(precision.of(base.c()));
    Real[] rise = new Real[core.length];
    Arrays.setAll(rise, j -> alpha.plus(j).times(-j).times(inverseC));
    Real[] m = core.clone();
    for (int k = 1; k < m.length; k++) {
      Real coefficient = precision.of(1);
      for (int j = k; j > 0; j--) {
        coefficient = coefficient.times(rise[j]).over(k - j + 1);
        m[k] = m[k].plus(coefficient.times(core[j - 1]));
      }
    }
    m[0] = m[0].plus(base.mass(precision));
    return m;
  }

  /**
   * With s = √(c² + 1) and a = α or α + 1: Γ(a + ν + 1) / (Γ(ν + 1) s^(a+1) (c + s)^ν) × ₂F₁(−a, a
   * + 1; 1 + ν; (s − c) / 2s).
   */
  private static Real[] firstTwo(Real nu, Real alpha, Real c) {
    Real s = c.square().plus(1).sqrt();
    Real z = c.precision().of(0.5).over(s.times(s.plus(c))); // since s − c = 1 / (s + c)
    Real top = alpha.plus(nu).plus(1);
    Real lead =
        top.gamma().over(nu.plus(1).gamma()).over(s.pow(alpha.plus(1))).over(s.plus(c).pow(nu));
    return new Real[] {
      lead.times(legendre(alpha, nu, z)),
      lead.times(top).over(s).times(legendre(alpha.plus(1), nu, z))
    };
  }

  private static Real legendre(Real a, Real nu, Real z) {
    return Real.hypergeometric(List.of(a.negate(), a.plus(1)), List.of(nu.plus(1)), z);
  }
}
