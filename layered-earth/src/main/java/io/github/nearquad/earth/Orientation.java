package io.github.nearquad.earth;

/**
 * How a pair of coils is held. At offset r and height h, each reads Hs/Hp = −r^(p+1) ∫ R₀(λ) λ^p
 * e^(−2hλ) J_ν(λr) dλ, whose quadrature part is positive over weakly conducting ground.
 */
public enum Orientation {
  /** Horizontal coplanar coils, or vertical dipoles: ν = 0, p = 2. */
  HCP(0, 2),
  /** Vertical coplanar coils, or horizontal dipoles: ν = 1, p = 1. */
  VCP(1, 1),
  /** Perpendicular coils, with a vertical dipole that transmits: ν = 1, p = 2. */
  PRP(1, 2);

  final int order;
  final int power;

  Orientation(int order, int power) {
    this.order = order;
    this.power = power;
  }
}
