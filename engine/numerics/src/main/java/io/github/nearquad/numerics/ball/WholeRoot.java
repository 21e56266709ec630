package io.github.nearquad.numerics.ball;

import java.math.BigInteger;

/**
 * Square roots of whole numbers by Newton's method at doubling length. {@code BigInteger.sqrt}
 * takes every step at full length.
 */
final class WholeRoot {
  /**
   * A root is within this. If that of the upper half is, a step leaves under a half, and its two
   * roundings under one.
   */
  static final double ERROR = 2;

  /** Up to this length, a double has the root to within one. */
  private static final int SHORT = 100;

  private WholeRoot() {}

  static BigInteger of(BigInteger n) {
    if (n.bitLength() <= SHORT) {
      return BigInteger.valueOf(Math.round(Math.sqrt(n.doubleValue())));
    }
    int k = n.bitLength() / 4 - 2;
    BigInteger upper = of(n.shiftRight(2 * k));
    return upper.shiftLeft(k - 1).add(n.shiftRight(k + 1).divide(upper));
  }
}
