package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.numerics.ball.BigFunctions;
import java.util.HashMap;
import java.util.Map;

/**
 * One run of an integral in extended precision: the error that it may have, and its arithmetics.
 */
public final class Digits {
  /** No value takes more bits, which is room for four times the most digits to cancel. */
  static final int MOST_BITS = 20_000;

  private final double logAllowed;
  private final int bits;
  private final Map<Integer, BigArithmetic> arithmetics = new HashMap<>();

  /** Creates one from the logarithms of that error, and of the size that the integrand may have. */
  public Digits(double logAllowed, double logMagnitude) {
    this.logAllowed = logAllowed;
    bits = (int) Math.min(MOST_BITS, Math.max(Integer.SIZE, (logMagnitude - logAllowed) / LN_2));
  }

  public double logAllowed() {
    return logAllowed;
  }

  /** Returns the bits that the largest pieces need. */
  public int bits() {
    return bits;
  }

  /**
   * Returns an arithmetic with at least some bits. Small pieces share few, each with its own
   * tables.
   */
  BigArithmetic arithmetic(double needed) {
    int grain = Math.max(Integer.SIZE, bits / 4);
    int least =
        (int)
            Math.min(
                MOST_BITS,
                grain * Math.ceil(Math.max(1, needed - Integer.SIZE) / grain) + Integer.SIZE);
    return arithmetics.computeIfAbsent(BigFunctions.shared(least), BigArithmetic::new);
  }
}
