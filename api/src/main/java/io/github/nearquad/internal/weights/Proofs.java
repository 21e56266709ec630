package io.github.nearquad.internal.weights;

import static io.github.nearquad.numerics.math.Binary64.LN_10;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.integration.PreciseEstimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Domain;
import java.util.List;

/** Integrals of formulas that go on to extended precision where a double's proof has failed. */
public final class Proofs {
  /**
   * The ball may use this share of the tolerance, which leaves the rest for rounding it to a
   * double.
   */
  private static final double SHARE = 0.5;

  /**
   * Its radius is this share of the last digit that is asked for, so that the digit is off by under
   * 1.
   */
  private static final double OF_LAST_DIGIT = 0.1;

  /**
   * An integral to the larger of a relative and an absolute error, which are given as logarithms.
   */
  public interface Precise {
    PreciseEstimate to(double logRelative, double logAbsolute);

    default PreciseEstimate toDigits(int digits, double absolute) {
      if (!(absolute >= 0 && Double.isFinite(absolute))) {
        throw new Refusal.BadInput(
            "the absolute tolerance " + absolute + " is out of range: finite and at least 0");
      }
      return to(
          Math.log(OF_LAST_DIGIT) - Limits.check("digits", digits, Limits.DIGITS) * LN_10,
          Math.log(OF_LAST_DIGIT * absolute));
    }
  }

  private Proofs() {}

  /** Returns a quick result if it is proved, or if nothing better can be. */
  public static Estimate proved(Estimate quick, Accuracy accuracy, Precise precise) {
    if (quick.caveat() == null || quick.status() == Estimate.Status.DIVERGENT) {
      return quick;
    }
    try {
      return precise
          .to(Math.log(SHARE * accuracy.relative()), Math.log(SHARE * accuracy.absolute()))
          .inDouble(accuracy)
          .filter(better -> better.caveat() == null || quick.status() != Estimate.Status.CONVERGED)
          .orElse(quick);
    } catch (Refusal.OutOfReach e) {
      return quick;
    }
  }

  /** Returns a formula's integral with no weight, over a range that was given in a direction. */
  public static Precise plain(Node f, Domain ascending, int direction) {
    return (logRelative, logAbsolute) -> {
      if (direction == 0) {
        return new PreciseEstimate(BigBall.of(0, Long.SIZE), Estimate.ZERO);
      }
      PreciseEstimate estimate =
          Integrator.on(ascending).precisely(f, logRelative, logAbsolute, List.of());
      return direction < 0 ? estimate.negated() : estimate;
    };
  }
}
