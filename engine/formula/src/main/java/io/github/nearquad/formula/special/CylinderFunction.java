package io.github.nearquad.formula.special;

import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;

/**
 * Y_ν(u), e^(−u) I_ν(u) or e^u K_ν(u), for ν ≥ 0, with the constants of its order.
 *
 * @param kind which one
 * @param order ν
 * @param mu its distance from the nearest whole number, to the digits of a pair
 * @param gamma1 Temme's Γ₁, which is 1 / Γ(1 − μ) − 1 / Γ(1 + μ) over 2μ
 * @param gamma2 his Γ₂, which is the mean of the two
 */
public record CylinderFunction(Kind kind, double order, Wide mu, double gamma1, double gamma2) {
  /** A μ nearer to 0 is moved here, which changes no digit of Γ₁. */
  private static final double LEAST_MU = 1e-12;

  /** A double's digits, and those that cancel at the least μ. */
  private static final Precision OF_GAMMAS = Precision.ofDigits(32);

  /** The three functions. */
  public enum Kind {
    Y,
    I,
    K
  }

  public static CylinderFunction of(Kind kind, Wide nu) {
    double order = nu.doubleValue();
    double mu = Math.max(LEAST_MU, Math.abs(order - Math.rint(order)));
    Real one = OF_GAMMAS.of(1);
    Real below = one.over(one.minus(mu).gamma());
    Real above = one.over(one.plus(mu).gamma());
    return new CylinderFunction(
        kind,
        order,
        nu.plus(-Math.rint(order)),
        below.minus(above).over(2 * mu).doubleValue(),
        below.plus(above).over(2).doubleValue());
  }
}
