package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.LN_10;

import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The answer for an integral in extended precision.
 *
 * @param value a ball that holds it, unless there is a caveat
 * @param outcome its status, count and caveat
 */
public record PreciseEstimate(BigBall value, Estimate outcome) {
  /** The error is rounded up to so many digits. */
  private static final MathContext OF_ERROR = new MathContext(2, RoundingMode.UP);

  public PreciseEstimate negated() {
    return new PreciseEstimate(value.negate(), outcome);
  }

  /** Returns this over a mass, with the errors of both. */
  public PreciseEstimate over(PreciseEstimate mass) {
    boolean isWorse =
        outcome.caveat() == null || mass.outcome.status() != Estimate.Status.CONVERGED;
    return new PreciseEstimate(
        value.over(mass.value), isWorse && mass.outcome.caveat() != null ? mass.outcome : outcome);
  }

  /**
   * Returns the value to some digits, or fewer if the error leaves no more; 0 if it leaves none.
   */
  public BigDecimal rounded(int digits) {
    double known = (value.logAbs() - value.logError()) / LN_10 + 2;
    if (!value.hasSureSign() || value.isZero()) {
      return BigDecimal.ZERO;
    }
    int kept = (int) Math.max(1, Math.min(digits, known));
    BigDecimal decimal = value.toDecimal(kept);
    return decimal.setScale(decimal.scale() + kept - decimal.precision(), RoundingMode.UNNECESSARY);
  }

  /** Returns a bound on the error of a rounded value, which must be finite. */
  public BigDecimal errorOf(BigDecimal decimal) {
    BigBall off =
        value.minus(BigBall.of(decimal, BigBall.bitsOf(decimal.precision()) + 2 * Long.SIZE));
    return off.eitherSign().radius().times(1 + 1e-6).toDecimal(Byte.SIZE).round(OF_ERROR);
  }

  /** Returns this in double, if that holds it to an accuracy. */
  public Optional<Estimate> inDouble(Accuracy accuracy) {
    double rounded = value.doubleValue();
    double error = value.plus(-rounded).eitherSign().errorValue();
    return Optional.of(
            new Estimate(
                new Components(rounded),
                error,
                outcome.status(),
                outcome.method(),
                outcome.evaluations(),
                outcome.caveat()))
        .filter(
            any ->
                outcome.status() == Estimate.Status.CONVERGED
                    && error <= accuracy.allowed(Math.abs(rounded)));
  }
}
