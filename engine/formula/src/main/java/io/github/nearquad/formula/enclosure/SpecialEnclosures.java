package io.github.nearquad.formula.enclosure;

/** What intervals and discs need of a {@link Special} function. */
public interface SpecialEnclosures {
  Bounds on(BoundsArithmetic bounds, Bounds u);

  Disc on(DiscArithmetic discs, Disc u);
}
