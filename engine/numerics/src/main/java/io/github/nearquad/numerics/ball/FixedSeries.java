package io.github.nearquad.numerics.ball;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Σ rᵏ / d_k in fixed point, for a small r and whole d_k that start from 1 and rise. Horner's rule
 * takes the later terms with fewer bits, since they are multiplied by more powers of r.
 *
 * <p>A step rounds its coefficient, r and their product, which is 4 of its own units, and halves
 * the error that it inherits. With 2 for the terms that are left out, the sum is within 10 units.
 */
final class FixedSeries {
  private final int point;

  /** The bits that each step drops: one fewer than r has zeros. */
  private final int drop;

  private final List<BigInteger> coefficients = new ArrayList<>();

  /** Creates one with some bits after the point, for |r| ≤ 2^−zeros. */
  FixedSeries(int point, int zeros, IntFunction<BigInteger> denominator) {
    this.point = point;
    drop = zeros - 1;
    for (int k = 0; ; k++) {
      BigInteger d = denominator.apply(k);
      if (k * zeros + d.bitLength() > point + 1) {
        break;
      }
      coefficients.add(BigInteger.ONE.shiftLeft(point - k * drop).divide(d));
    }
  }

  BigInteger at(BigInteger r) {
    int zeros = Math.max(1, point - r.bitLength());
    int k = Math.min(coefficients.size() - 1, point / zeros);
    BigInteger sum = coefficients.get(k);
    while (--k >= 0) {
      BigInteger product = sum.multiply(r.shiftRight(k * drop));
      sum = product.shiftRight(point - (k + 1) * drop).add(coefficients.get(k));
    }
    return sum;
  }
}
