package io.github.nearquad.internal.sampling;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;

/** Formulas as the {@link Real}s that solvers work on. One is for one thread. */
public final class RealValues {
  /** The decimals that carry a number across have so many digits to spare. */
  private static final int SPARE_DIGITS = 3;

  private final Precision precision;
  private final int digits;
  private final BigArithmetic big;

  public RealValues(Precision precision) {
    this.precision = precision;
    digits = precision.digits() + SPARE_DIGITS;
    big = new BigArithmetic(BigBall.bitsOf(digits));
  }

  /**
   * Returns a formula's value.
   *
   * @throws ArithmeticException if it has none, or none in extended precision
   */
  public Real at(Node formula, Real x) {
    return real(formula.in(big, BigBall.of(x.toDecimal(digits), big.bits()).middle()));
  }

  public Real of(Node constant) {
    return real(big.value(constant));
  }

  public Real of(Wide value) {
    return real(big.of(value.withError(0)));
  }

  private Real real(BigBall value) {
    if (!value.isFinite()) {
      throw new ArithmeticException(
          "the formula has no value there, or has bessely, besseli or besselk, which are had in double precision only");
    }
    // A decimal's exponent is an int.
    return value.logAbs() < Integer.MIN_VALUE
        ? precision.of(0)
        : precision.of(value.toDecimal(digits));
  }
}
