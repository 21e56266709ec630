package io.github.nearquad.earth;

import io.github.nearquad.earth.internal.forward.CoilKernel;
import java.util.stream.Stream;

/**
 * How a pair of coils is held. At offset r and height h, each reads Hs/Hp = −r^(p+1) ∫ R₀(λ) λ^p
 * e^(−2hλ) J_ν(λr) dλ, whose quadrature part is positive over weakly conducting ground.
 */
public enum Orientation {
  /** Horizontal coplanar coils, or vertical dipoles: ν = 0, p = 2. */
  HCP,
  /** Vertical coplanar coils, or horizontal dipoles: ν = 1, p = 1. */
  VCP,
  /** Perpendicular coils, with a vertical dipole that transmits: ν = 1, p = 2. */
  PRP,
  /** Coaxial coils, with the sign that airborne data has: (HCP − VCP) / 2. */
  VCX;

  Stream<CoilKernel.Term> terms(double offset, double factor) {
    return switch (this) {
      case HCP -> Stream.of(new CoilKernel.Term(0, 2, offset, factor));
      case VCP -> Stream.of(new CoilKernel.Term(1, 1, offset, factor));
      case PRP -> Stream.of(new CoilKernel.Term(1, 2, offset, factor));
      case VCX -> Stream.concat(HCP.terms(offset, factor / 2), VCP.terms(offset, -factor / 2));
    };
  }
}
