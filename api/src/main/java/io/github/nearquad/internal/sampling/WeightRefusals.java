package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;

/**
 * The reasons for which the pieces of a weight show that it has no Gauss rule, or none in reach.
 */
final class WeightRefusals {
  /**
   * A tail's power counts once it drifts by less than this. Fitted: with more, {@code
   * AnyWeightTest.aLognormalCallbackHasAllItsMoments} fails.
   */
  private static final double ROUGH_POWER = 0.05;

  /** A power may be off by this many times its drift. */
  private static final double DRIFTS = 3;

  /** A value is negative if it is below so many times its rounding and its error. */
  private static final double NOISES = 4;

  private static final String SLOW_DECAY =
      "the weight does not decay fast enough to have the moments that a Gauss rule needs";

  private WeightRefusals() {}

  static void requirePositive(Piece piece) {
    if (piece.shape() instanceof Polynomial weight) {
      double[] values = weight.values()[0];
      double least = -NOISES * (weight.noise().norm() + piece.error());
      // The first value may have been extrapolated to an anchor.
      for (int j = piece.span().near() == 0 ? 1 : 0; j < values.length; j++) {
        if (values[j] < least) {
          double distance = weight.distance(j);
          double value =
              Elementary.timesExp(values[j] / (2 * piece.span().slope(distance)), piece.logUnit());
          throw PositivityCheck.refusal("weight", value, piece.span().x(distance));
        }
      }
    }
  }

  /** A tail like xᵖ has the moments below −p − 1, and n coefficient pairs need 2n of them. */
  static void requireMoments(Piece piece, int n) {
    if (piece.span().isEndless()
        && piece.shape() instanceof Shape.End tail
        && tail.drift() < ROUGH_POWER) {
      double largest = Math.ceil(-tail.power() / 2 - PowerLaw.CLEAN - DRIFTS * tail.drift()) - 1;
      if (largest < n && (tail.drift() < PowerLaw.CLEAN || !piece.isOpen())) {
        throw new Refusal.BadInput(
            SLOW_DECAY
                + (largest < 1
                    ? ": it has no finite mean"
                    : ": the largest n is " + (int) largest));
      }
    }
  }

  static RuntimeException underflow(double x) {
    return outOfRange("underflows", x);
  }

  private static RuntimeException outOfRange(String verb, double x) {
    return new Refusal.OutOfReach(
        "the weight %s near x = %s, where it still matters; a formula would not"
            .formatted(verb, (float) x));
  }

  /** Returns the refusal for a piece whose error is too large, and cannot be reduced. */
  static RuntimeException of(Piece piece) {
    Span span = piece.span();
    if (piece.shape() instanceof Shape.Fault fault) {
      return Double.isNaN(fault.value())
          ? PositivityCheck.refusal("weight", Double.NaN, fault.x())
          : outOfRange("overflows", fault.x());
    }
    if (piece.basis() == Basis.NOISY) {
      return new Refusal.OutOfReach(
          "the samples did not settle: " + piece.caveat() + "; a formula has none");
    }
    if (span.isEndless()) {
      return new Refusal.BadInput(SLOW_DECAY);
    }
    float x = (float) span.x(span.near());
    return piece.logError() == Double.POSITIVE_INFINITY
        ? new Refusal.BadInput("the weight is not integrable at x = " + x)
        : new Refusal.OutOfReach(
            "the samples did not settle: the weight is too singular or too rough near x = " + x);
  }
}
