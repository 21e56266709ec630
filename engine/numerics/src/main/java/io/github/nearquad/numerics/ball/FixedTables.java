package io.github.nearquad.numerics.ball;

import com.google.common.base.Suppliers;
import com.google.common.math.BigIntegerMath;
import io.github.nearquad.numerics.math.Interrupts;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * e^(−t), cos t and sin t in fixed point, at the multiples t of a small step. Such a t is a few
 * bytes, and the value is the product of one table's entry for each byte. The rest of an argument
 * is then so small that its series is short.
 */
final class FixedTables {
  private static final int BYTE = 8;

  /** The first byte of an angle up to π / 2 is below this. */
  private static final int FIRST_ANGLES = 404;

  /**
   * A table is a run of products with one step, whose series has fewer than 2¹⁶ terms. So many more
   * bits keep every entry within 2 units.
   */
  private static final int BUILDING_BITS = 32;

  /** The bits after the point. */
  final int point;

  /** The step is 2^−this. */
  final int stepBits;

  final BigInteger one;
  final FixedSeries exp;
  final FixedSeries expm1;
  final FixedSeries log1p;
  final FixedSeries cos;
  final FixedSeries sinc;
  final FixedSeries atan;

  private final int levels;
  private final Supplier<BigInteger[][]> decays = Suppliers.memoize(this::decays);
  private final Supplier<Turn[][]> turns = Suppliers.memoize(this::turns);

  /** A cosine and a sine. */
  record Turn(BigInteger cos, BigInteger sin) {
    Turn then(Turn other, int point) {
      return new Turn(
          cos.multiply(other.cos).subtract(sin.multiply(other.sin)).shiftRight(point),
          sin.multiply(other.cos).add(cos.multiply(other.sin)).shiftRight(point));
    }
  }

  FixedTables(int point, int levels) {
    this.point = point;
    this.levels = levels;
    stepBits = BYTE * levels;
    one = BigInteger.ONE.shiftLeft(point);
    exp = new FixedSeries(point, stepBits, BigIntegerMath::factorial);
    expm1 = new FixedSeries(point, stepBits, k -> BigIntegerMath.factorial(k + 1));
    log1p = new FixedSeries(point, stepBits, k -> BigInteger.valueOf(k + 1L));
    cos = new FixedSeries(point, 2 * stepBits, k -> BigIntegerMath.factorial(2 * k));
    sinc = new FixedSeries(point, 2 * stepBits, k -> BigIntegerMath.factorial(2 * k + 1));
    atan = new FixedSeries(point, 2 * stepBits, k -> BigInteger.valueOf(2L * k + 1));
  }

  BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(point);
  }

  /** Returns some steps in fixed point. */
  BigInteger steps(long count) {
    return BigInteger.valueOf(count).shiftLeft(point - stepBits);
  }

  /** Returns a number times e^(−t), for a t below 1 that is given in steps. */
  BigInteger decayed(BigInteger value, long steps) {
    BigInteger[][] table = decays.get();
    BigInteger product = value;
    for (int level = 0; level < levels; level++) {
      product = times(product, table[level][digit(steps, level)]);
    }
    return product;
  }

  /** Returns the turn by an angle up to π / 2 that is given in steps. */
  Turn turn(long steps) {
    Turn[][] table = turns.get();
    Turn product = table[0][digit(steps, 0)];
    for (int level = 1; level < levels; level++) {
      product = product.then(table[level][digit(steps, level)], point);
    }
    return product;
  }

  private int digit(long steps, int level) {
    long leading = steps >> (BYTE * (levels - 1 - level));
    return (int) (level == 0 ? leading : leading % (1 << BYTE));
  }

  private BigInteger[][] decays() {
    BigInteger[][] table = new BigInteger[levels][1 << BYTE];
    for (int level = 0; level < levels; level++) {
      Interrupts.check();
      BigInteger[] sums = quarters(level);
      BigInteger step = sums[0].subtract(sums[1]).add(sums[2]).subtract(sums[3]);
      BigInteger power = one.shiftLeft(BUILDING_BITS);
      for (int k = 0; k < table[level].length; k++) {
        table[level][k] = power.shiftRight(BUILDING_BITS);
        power = power.multiply(step).shiftRight(point + BUILDING_BITS);
      }
    }
    return table;
  }

  private Turn[][] turns() {
    Turn[][] table = new Turn[levels][];
    for (int level = 0; level < levels; level++) {
      Interrupts.check();
      BigInteger[] sums = quarters(level);
      Turn step = new Turn(sums[0].subtract(sums[2]), sums[1].subtract(sums[3]));
      Turn power = new Turn(one.shiftLeft(BUILDING_BITS), BigInteger.ZERO);
      table[level] = new Turn[level == 0 ? FIRST_ANGLES : 1 << BYTE];
      for (int k = 0; k < table[level].length; k++) {
        table[level][k] =
            new Turn(power.cos.shiftRight(BUILDING_BITS), power.sin.shiftRight(BUILDING_BITS));
        power = power.then(step, point + BUILDING_BITS);
      }
    }
    return table;
  }

  /** Returns Σ tᵏ / k! for one level's step t, split by k modulo 4. */
  private BigInteger[] quarters(int level) {
    BigInteger[] sums = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};
    BigInteger term = one.shiftLeft(BUILDING_BITS);
    for (int k = 0; term.signum() > 0; k++) {
      sums[k % 4] = sums[k % 4].add(term);
      term = term.shiftRight(BYTE * (level + 1)).divide(BigInteger.valueOf(k + 1L));
    }
    return sums;
  }
}
