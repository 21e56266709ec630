package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.quadrature.source.WeightedIntegrand;

/** What the error of a piece rests on, or why the piece has no useful error. */
public enum Basis {
  PROVED("the bound does not come within the tolerance"),
  SAMPLED("the integrand can only be sampled"),
  WEIGHTED("the weight is not bounded by its text, but sampled"),
  SPECIAL("erf, erfc, gamma, lgamma and the Bessel functions have no stated accuracy"),
  BLIND("terms cancel past what the bounds can follow"),
  ASSUMED("terms that cancel to their rounding are taken to cancel exactly"),
  PARTIAL("the integrand is not shown to be defined"),
  EXTRAPOLATED("the integrand is taken to go on as a power"),
  WINDOWED("its waves are ended by a window"),
  UNSETTLED("Abel's value takes a transform, and the swings are not seen to die out"),
  SWINGING("Abel's value takes a transform, since the swings do not die out"),
  ENDLESS("it oscillates without end, which only double precision can sum"),
  SLOW("it falls only as a logarithm, which only double precision can follow"),
  NOISY("the function's own noise, as from its rounding, limits the accuracy"),
  COARSE("the table is too coarse or too noisy for the tolerance"),
  ROUGH("the integrand is too singular or too rough"),
  DIVERGENT("the integrand is too large to have an integral"),
  UNDEFINED("the integrand is NaN"),
  OVERFLOWING("the integrand overflows");

  private final String text;

  Basis(String text) {
    this.text = text;
  }

  /** Returns the basis of a bound on a formula. */
  public static Basis ofBound(WeightedIntegrand integrand) {
    return integrand.outline().hasStatedAccuracy() ? PROVED : SPECIAL;
  }

  String text() {
    return text;
  }

  public boolean diverges() {
    return this == DIVERGENT || this == SWINGING;
  }
}
