package io.github.nearquad.quadrature.pieces;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import java.util.Optional;

/**
 * A stretch at one end of a span on which a callback gives no number, as when an overflow leads to
 * inf / inf. It counts as 0, with an error that is as large as the values beside it.
 *
 * @param piece the stretch
 * @param rest the other part of the span, which may be empty
 */
record Gap(Piece piece, Span rest) {
  /** The edge of the gap is found to within this ratio. */
  private static final double EDGE = 1.001;

  /**
   * A square root vanishes next to where it is NaN, so the value this many times further from the
   * gap counts too.
   */
  private static final double INWARDS = 1.05;

  /** Returns the gap that starts between a distance that has a number and one that has none. */
  static Gap between(Sampler sampler, Span span, Node branch, double lastGood, double firstLost) {
    double good = lastGood;
    double lost = firstLost;
    while (Math.max(good / lost, lost / good) > EDGE) {
      double middle = Math.sqrt(good) * Math.sqrt(lost);
      boolean isGood = Double.isFinite(sampler.at(span, branch, middle).abs(0));
      good = isGood ? middle : good;
      lost = isGood ? lost : middle;
    }
    boolean isFar = lost > good;
    double fault = sampler.at(span, branch, lost).abs(0);
    double inside =
        Doubles.constrainToRange(isFar ? good / INWARDS : good * INWARDS, span.near(), span.far());
    SpanValues beside = sampler.at(span, branch, good, Double.isNaN(fault) ? inside : good);
    double logBeside = beside.logUnit() + Math.log(Math.max(beside.abs(0), beside.abs(1)));
    // What lies beyond a far gap is not seen either, so it counts as long as the way to it.
    double length =
        !isFar ? good - span.near() : span.isEndless() ? good : Math.max(good, span.far() - good);
    double logError =
        Double.isNaN(logBeside) ? Double.POSITIVE_INFINITY : logBeside + Math.log(length);
    Span inner = span.between(span.near(), good);
    Span outer = span.between(good, span.far());
    return new Gap(
        Piece.fault(isFar ? outer : inner, lost, fault, logError), isFar ? inner : outer);
  }

  /**
   * Returns the gap in a span whose callback has a number at one distance, but none at a farther
   * one.
   */
  static Optional<Gap> before(Sampler sampler, Span span, double near, double far) {
    SpanValues ends = sampler.at(span, sampler.integrand().formula(), near, far);
    return Double.isFinite(ends.abs(0)) && !Double.isFinite(ends.abs(1))
        ? Optional.of(between(sampler, span, sampler.integrand().formula(), near, far))
        : Optional.empty();
  }
}
