package io.github.nearquad.quadrature.integration;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.SpanValues;

/**
 * A stretch at one end of a span on which code gives no number, as when inf / inf comes of an
 * overflow. It counts as 0, with an error that is as large as the values beside it.
 *
 * @param part the stretch
 * @param rest the other part of the span, which may be empty
 */
record Gap(Part part, Span rest) {
  /** The edge is found to this ratio. */
  private static final double EDGE = 1.001;

  /**
   * A root vanishes next to where it is NaN, so the value this many times further in counts too.
   */
  private static final double INWARDS = 1.05;

  static Caveat.Basis basis(double value) {
    return Double.isNaN(value) ? Caveat.Basis.UNDEFINED : Caveat.Basis.OVERFLOWING;
  }

  static SpanValues at(Sampler sampler, Span span, Node branch, double distance) {
    return sampler.at(
        new Sampler.Places(span, 0, new double[] {distance}, false), branch, Sampler.Width.ANY);
  }

  /** Returns the gap that starts between a distance that has a number and one that has none. */
  static Gap between(Sampler sampler, Span span, Node branch, double lastGood, double firstLost) {
    double good = lastGood;
    double lost = firstLost;
    while (Math.max(good / lost, lost / good) > EDGE) {
      double middle = Math.sqrt(good) * Math.sqrt(lost);
      boolean isGood = Double.isFinite(at(sampler, span, branch, middle).abs(0));
      good = isGood ? middle : good;
      lost = isGood ? lost : middle;
    }
    boolean isFar = lost > good;
    Caveat.Basis basis = basis(at(sampler, span, branch, lost).abs(0));
    double inside =
        Doubles.constrainToRange(isFar ? good / INWARDS : good * INWARDS, span.near(), span.far());
    double logBeside = Double.NEGATIVE_INFINITY;
    for (double distance : new double[] {good, basis == Caveat.Basis.UNDEFINED ? inside : good}) {
      SpanValues value = at(sampler, span, branch, distance);
      logBeside = Math.max(logBeside, value.logUnit() + Math.log(value.abs(0)));
    }
    // What lies beyond a far gap is not seen either, so it counts as long as the way to it.
    double length =
        !isFar ? good - span.near() : span.isEndless() ? good : Math.max(good, span.far() - good);
    double logError =
        Double.isNaN(logBeside) ? Double.POSITIVE_INFINITY : logBeside + Math.log(length);
    return new Gap(
        Part.bounded(span.between(lost, isFar ? span.far() : lost), logError, basis, null),
        isFar ? span.between(span.near(), good) : span.between(good, span.far()));
  }
}
