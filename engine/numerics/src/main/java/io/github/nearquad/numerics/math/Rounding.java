package io.github.nearquad.numerics.math;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

/** Bounds on what one operation in double rounds away. They are 0 where it is plainly exact. */
public final class Rounding {
  /** Half a unit in a double's last place, relative to it at most. */
  public static final double UNIT = EPSILON / 2;

  /** A bound that was itself computed in up to 30 operations is safe once multiplied by this. */
  public static final double UP = 1 + 16 * EPSILON;

  private static final int FRACTION_BITS = 52;

  private Rounding() {}

  /** Returns |a + b − its rounding|, by Knuth's two-sum. */
  public static double ofSum(double a, double b) {
    double sum = a + b;
    double share = sum - a;
    return Math.abs((a - (sum - share)) + (b - share));
  }

  /** Returns a bound on |a × b − its rounding|. */
  public static double ofProduct(double a, double b) {
    double size = Math.abs(a * b);
    if (size < Double.MIN_NORMAL) {
      return a == 0 || b == 0 ? 0 : Double.MIN_NORMAL;
    }
    int first = spareBits(a);
    int second = spareBits(b);
    return first + second > FRACTION_BITS || Math.max(first, second) == FRACTION_BITS
        ? 0
        : UNIT * size;
  }

  public static boolean isPowerOfTwo(double a) {
    return spareBits(a) == FRACTION_BITS;
  }

  private static int spareBits(double a) {
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(a) | 1L << FRACTION_BITS);
  }
}
