package io.github.nearquad.numerics.ball;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.github.nearquad.numerics.math.Interrupts;
import java.math.BigInteger;

/**
 * The elementary functions of {@link BigBall}s at one precision. Each is taken at the centre, in
 * fixed point, from {@link FixedTables} and a short series. The radius is added through a bound on
 * the slope.
 */
public final class BigFunctions {
  /**
   * The most units by which a value in fixed point is off. A series has 10, each of up to five
   * tables adds under 5, and the quotient in {@link #atan} multiplies their sum by under 4.
   */
  private static final double ERROR = 256;

  /** The fixed point has so many bits beyond the precision, and those of a step. */
  private static final int GUARD_BITS = 12;

  /** A constant has so many more, since an argument is reduced by up to 2^58 times it. */
  private static final int REDUCING_BITS = 64;

  /** e^x is in range for |x| below 2^this. */
  private static final int MOST_EXPONENT_BITS = 58;

  /** Past 2^this, an angle would take too many digits of π, and its sine is only bounded. */
  private static final int MOST_ANGLE_BITS = 20_000;

  /** The tables of all kept precisions have about this many bits in one row: 20 MB in all. */
  private static final int KEPT_BITS = 30_000;

  private static final Cache<Integer, BigFunctions> KEPT =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_BITS)
          .<Integer, BigFunctions>weigher((bits, any) -> Math.min(bits, KEPT_BITS / 2))
          .build();

  private final int bits;
  private final FixedTables tables;
  private final int point;
  private final BigInteger ln2;
  private final BigInteger halfPi;

  private BigFunctions(int bits) {
    this.bits = bits;
    // More tables shorten the series. The choice bears on speed alone.
    int levels = bits <= 256 ? 2 : bits <= 1024 ? 3 : 5;
    point = bits + Byte.SIZE * levels + GUARD_BITS;
    tables = new FixedTables(point, levels);
    ln2 = inverseTangent(3, true, point + REDUCING_BITS + 1);
    halfPi = halfPi(point + REDUCING_BITS);
  }

  /** Returns the functions with at least some bits. Nearby precisions share their tables. */
  public static BigFunctions of(int least) {
    int bits = shared(least);
    BigFunctions kept = KEPT.getIfPresent(bits);
    if (kept == null) {
      kept = new BigFunctions(bits);
      KEPT.put(bits, kept);
    }
    return kept;
  }

  /** Returns the precision that stands for some bits. */
  public static int shared(int least) {
    int grain = Math.max(Integer.SIZE, Integer.highestOneBit(least) / 8);
    return Math.max(Long.SIZE, (least + grain - 1) / grain * grain);
  }

  /** Machin's formula, in fixed point to within 2 units. */
  private static BigInteger halfPi(int point) {
    return inverseTangent(5, false, point + 3).subtract(inverseTangent(239, false, point + 1));
  }

  /** Returns atan(1 / n) or atanh(1 / n) in fixed point, to within 1 unit and a little. */
  private static BigInteger inverseTangent(int n, boolean isHyperbolic, int point) {
    BigInteger step = BigInteger.valueOf(isHyperbolic ? n * n : -n * n);
    BigInteger power = BigInteger.ONE.shiftLeft(point + Integer.SIZE).divide(BigInteger.valueOf(n));
    BigInteger sum = BigInteger.ZERO;
    for (long k = 1; power.signum() != 0; k += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = power.divide(step);
    }
    return sum.shiftRight(Integer.SIZE);
  }

  private BigInteger halfPiTo(int coarser) {
    return halfPi.shiftRight(point + REDUCING_BITS - coarser);
  }

  public int bits() {
    return bits;
  }

  public BigBall pi() {
    return BigBall.of(halfPi, 1L - point - REDUCING_BITS, ERROR, bits);
  }

  /** Returns a value in fixed point, times a power of 2, with all its bits. */
  private BigBall ball(BigInteger fixed, long power) {
    return BigBall.of(fixed, power - point, ERROR, point + 2);
  }

  private boolean isSmall(BigBall x) {
    return x.magnitude() <= -tables.stepBits;
  }

  public BigBall exp(BigBall x) {
    return unroundedExp(x).in(bits);
  }

  /** With x = n ln 2 − t, the tables take the leading bytes of t. */
  private BigBall unroundedExp(BigBall x) {
    Interrupts.check();
    if (!x.isFinite() || x.isZero()) {
      return x.plus(1);
    }
    if (x.magnitude() > MOST_EXPONENT_BITS) {
      BigBall margin = x.plus(Math.scalb(1.0, MOST_EXPONENT_BITS - 8));
      return margin.hasSureSign() && margin.signum() < 0
          ? BigBall.of(BigInteger.ZERO, -(1L << (MOST_EXPONENT_BITS - 8)), 1, bits)
          : BigBall.UNKNOWN;
    }
    if (x.errorValue() > 1) {
      return unroundedExp(x.middle().plus(x.errorValue()).plus(1).middle()).eitherSign();
    }
    BigInteger[] parts = floorDivision(x.fixed(point + REDUCING_BITS).negate(), ln2);
    BigInteger t = parts[1].shiftRight(REDUCING_BITS);
    long steps = t.shiftRight(point - tables.stepBits).longValue();
    BigInteger rest = tables.exp.at(tables.steps(steps).subtract(t));
    BigBall value = ball(tables.decayed(rest, steps), -parts[0].longValue());
    // e^r − 1 ≤ 2r for r ≤ 1.
    return x.isExact() ? value : value.plus(value.times(x.error().scalb(1)));
  }

  private static BigInteger[] floorDivision(BigInteger a, BigInteger b) {
    BigInteger[] parts = a.divideAndRemainder(b);
    return parts[1].signum() < 0
        ? new BigInteger[] {parts[0].subtract(BigInteger.ONE), parts[1].add(b)}
        : parts;
  }

  public BigBall expm1(BigBall x) {
    return x.isFinite() && isSmall(x)
        ? timesSeries(x, tables.expm1.at(x.fixed(point)))
        : unroundedExp(x).plus(-1).in(bits);
  }

  /** Returns a small x times a series at its centre. The function's slope is below 2. */
  private BigBall timesSeries(BigBall x, BigInteger series) {
    return x.middle().times(ball(series, 0)).plus(x.error().scalb(1)).in(bits);
  }

  public BigBall log(BigBall x) {
    boolean mayBeNearOne = x.isFinite() && Math.abs(x.magnitude() - 1) <= 1;
    return mayBeNearOne && isSmall(x.plus(-1)) ? log1p(x.plus(-1)) : reducedLog(x);
  }

  /** With x = 2ⁿ f, the tables bring f to within a step of 1. */
  private BigBall reducedLog(BigBall x) {
    Interrupts.check();
    if (x.signum() <= 0 || !x.hasSureSign()) {
      return x.isUndefined() || (x.signum() < 0 && x.hasSureSign())
          ? BigBall.UNDEFINED
          : BigBall.UNKNOWN;
    }
    long n = x.exponent + x.mantissa.bitLength() - 1;
    BigInteger f = x.fixed(point - n);
    long steps = Math.round(Math.scalb(Math.log(x.scalb(-n).doubleValue()), tables.stepBits));
    BigInteger rest = tables.decayed(f, steps).subtract(tables.one);
    BigInteger log =
        tables
            .times(rest, tables.log1p.at(rest.negate()))
            .add(tables.steps(steps))
            .add(ln2.multiply(BigInteger.valueOf(n)).shiftRight(REDUCING_BITS));
    BigBall value = BigBall.of(log, -point, ERROR, bits);
    return x.isExact() ? value : value.plus(x.error().over(x));
  }

  public BigBall log1p(BigBall x) {
    if (x.isFinite() && isSmall(x)) {
      return timesSeries(x, tables.log1p.at(x.fixed(point).negate()));
    }
    return reducedLog(x.in(point).plus(1));
  }

  public BigBall sin(BigBall x) {
    return x.isFinite() && isSmall(x)
        ? timesSeries(x, tables.sinc.at(negativeSquare(x.fixed(point))))
        : wave(x, 0);
  }

  public BigBall cos(BigBall x) {
    return x.isZero() ? BigBall.of(1, bits) : wave(x, 1);
  }

  private BigInteger negativeSquare(BigInteger r) {
    return tables.times(r, r).negate();
  }

  /** Returns the sine of x plus some quarter turns. */
  private BigBall wave(BigBall x, int quarters) {
    Interrupts.check();
    if (!x.isFinite() || x.magnitude() > MOST_ANGLE_BITS || x.errorValue() > 1) {
      return x.isFinite() ? BigBall.of(1, bits).eitherSign() : x;
    }
    int extra = (int) Math.max(REDUCING_BITS, x.magnitude() + 4);
    BigInteger[] parts =
        floorDivision(
            x.fixed((long) point + extra),
            extra == REDUCING_BITS ? halfPi : of(point + extra).halfPiTo(point + extra));
    BigInteger t = parts[1].shiftRight(extra);
    long steps = t.shiftRight(point - tables.stepBits).longValue();
    BigInteger r = t.subtract(tables.steps(steps));
    BigInteger square = negativeSquare(r);
    BigInteger cos = tables.cos.at(square);
    BigInteger sin = tables.times(r, tables.sinc.at(square));
    FixedTables.Turn turn = tables.turn(steps);
    int quadrant = (parts[0].intValue() + quarters) & 3;
    BigInteger value =
        quadrant % 2 == 0
            ? turn.sin().multiply(cos).add(turn.cos().multiply(sin))
            : turn.cos().multiply(cos).subtract(turn.sin().multiply(sin));
    return ball((quadrant < 2 ? value : value.negate()).shiftRight(point), 0)
        .plus(x.error())
        .in(bits);
  }

  /** The tables turn the point (1, x) to within a step of the axis. */
  public BigBall atan(BigBall x) {
    Interrupts.check();
    if (!x.isFinite() || isSmall(x)) {
      return x.isFinite() ? timesSeries(x, tables.atan.at(negativeSquare(x.fixed(point)))) : x;
    }
    if (x.signum() < 0) {
      return atan(x.negate()).negate();
    }
    if (x.doubleValue() > 2) {
      return x.hasSureSign()
          ? pi().scalb(-1).minus(atan(BigBall.of(1, bits).over(x)))
          : pi().scalb(-1).eitherSign();
    }
    long steps = Math.round(Math.scalb(Math.atan(x.doubleValue()), tables.stepBits));
    FixedTables.Turn turn = tables.turn(steps);
    BigInteger u = x.fixed(point);
    BigInteger t =
        u.multiply(turn.cos())
            .subtract(turn.sin().shiftLeft(point))
            .divide(turn.cos().add(tables.times(u, turn.sin())));
    BigInteger angle = tables.times(t, tables.atan.at(negativeSquare(t))).add(tables.steps(steps));
    return ball(angle, 0).plus(x.error()).in(bits);
  }
}
