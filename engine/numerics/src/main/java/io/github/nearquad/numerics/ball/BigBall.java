package io.github.nearquad.numerics.ball;

import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.math.Rounding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * The real numbers (mantissa ± radius) × 2^exponent. A result is rounded to the larger precision of
 * its operands, and drops the digits that its radius has made worthless.
 */
public final class BigBall {
  /** A ball that may be any number, or none. */
  public static final BigBall UNKNOWN =
      new BigBall(BigInteger.ZERO, 0, Double.POSITIVE_INFINITY, 0);

  /** What is surely no real number, as the logarithm of a negative one. */
  public static final BigBall UNDEFINED = new BigBall(BigInteger.ZERO, 0, Double.NaN, 0);

  /** A mantissa keeps so many bits below its radius, so that rounding adds next to nothing. */
  private static final int NOISY_BITS = 24;

  /** The least radius of an inexact ball, which keeps a product of two from underflowing. */
  private static final double LEAST_RADIUS = 0x1p-60;

  /** The sum of two exponents up to this fits a long. */
  static final long MOST_EXPONENT = 1L << 60;

  /** A whole number of up to so many bits is in a double's range. */
  private static final int DOUBLE_RANGE = 1000;

  final BigInteger mantissa;
  final long exponent;
  final double radius;
  private final int bits;

  private BigBall(BigInteger mantissa, long exponent, double radius, int bits) {
    this.mantissa = mantissa;
    this.exponent = exponent;
    this.radius = radius;
    this.bits = bits;
  }

  /** Rounds a ball to some bits. */
  static BigBall of(BigInteger mantissa, long exponent, double radius, int bits) {
    if (!(radius < Double.POSITIVE_INFINITY) || exponent > MOST_EXPONENT) {
      return Double.isNaN(radius) ? UNDEFINED : UNKNOWN;
    }
    if (exponent < -MOST_EXPONENT) {
      return new BigBall(BigInteger.ZERO, -MOST_EXPONENT / 2, 1, bits);
    }
    int excess = Math.max(mantissa.bitLength() - bits, Math.getExponent(radius) - NOISY_BITS - 8);
    if (excess <= 0) {
      return new BigBall(
          mantissa, exponent, radius == 0 ? 0 : Math.max(radius, LEAST_RADIUS), bits);
    }
    return new BigBall(
        mantissa.shiftRight(excess), exponent + excess, moved(mantissa, radius, -excess), bits);
  }

  /** Returns the radius of a ball whose mantissa is shifted left by some bits. */
  private static double moved(BigInteger mantissa, double radius, long shift) {
    boolean truncates =
        shift < 0
            && (radius > 0 || (mantissa.signum() != 0 && mantissa.getLowestSetBit() < -shift));
    return scalb(radius, shift) * Rounding.UP + (truncates ? 1 : 0);
  }

  private static double scalb(double value, long power) {
    return power == 0 ? value : Math.scalb(value, Ints.saturatedCast(power));
  }

  public static BigBall of(BigInteger whole, int bits) {
    return of(whole, 0, 0, bits);
  }

  /** Returns a double exactly, if the precision holds it. */
  public static BigBall of(double value, int bits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? UNDEFINED : UNKNOWN;
    }
    int exponent = value == 0 ? 0 : Math.getExponent(value) - 52;
    long whole = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(whole) % Long.SIZE;
    return of(BigInteger.valueOf(whole >> zeros), (long) exponent + zeros, 0, bits);
  }

  public static BigBall of(BigDecimal value, int bits) {
    BigBall digits = of(value.unscaledValue(), bits);
    BigBall power = of(10, bits).pow(Math.abs(value.scale()));
    return value.scale() > 0 ? digits.over(power) : digits.times(power);
  }

  /** Returns the bits that hold some decimal digits. */
  public static int bitsOf(int digits) {
    return (int) Math.ceil(digits * LN_10 / LN_2);
  }

  /** Returns this with another precision for what is computed from it. */
  public BigBall in(int precision) {
    return precision == bits ? this : of(mantissa, exponent, radius, precision);
  }

  /** Returns the exact number at the centre. */
  public BigBall middle() {
    return isFinite() ? new BigBall(mantissa, exponent, 0, bits) : this;
  }

  /** Returns this less its centre. */
  public BigBall error() {
    return new BigBall(BigInteger.ZERO, exponent, radius, bits);
  }

  /** Returns the exact number that the radius is. */
  public BigBall radius() {
    return of(radius, Math.max(bits, Long.SIZE)).scalb(exponent);
  }

  /** Returns a ball about 0 that holds this and its negative. */
  public BigBall eitherSign() {
    long top = magnitude();
    return isZero() || !isFinite()
        ? this
        : of(
            BigInteger.ZERO,
            top,
            (sizeOver(top - exponent) + scalb(radius, exponent - top)) * Rounding.UP,
            bits);
  }

  public boolean isFinite() {
    return radius < Double.POSITIVE_INFINITY;
  }

  public boolean isUndefined() {
    return Double.isNaN(radius);
  }

  public boolean isExact() {
    return radius == 0;
  }

  public boolean isZero() {
    return radius == 0 && mantissa.signum() == 0;
  }

  /** Returns the sign of the centre. */
  public int signum() {
    return mantissa.signum();
  }

  /** Returns whether every number in this has the sign of the centre. */
  public boolean hasSureSign() {
    return radius == 0 || sizeOver(0) > radius * Rounding.UP;
  }

  /** Returns an m such that every number in this is below 2^m in size. */
  public long magnitude() {
    int ofRadius = radius == 0 ? 0 : Math.getExponent(radius) + 1;
    return isZero() ? -MOST_EXPONENT : exponent + Math.max(mantissa.bitLength(), ofRadius) + 1;
  }

  /** Returns |mantissa| / 2^shift, to a double's rounding. */
  private double sizeOver(long shift) {
    int length = mantissa.bitLength();
    return length < DOUBLE_RANGE
        ? scalb(Math.abs(mantissa.doubleValue()), -shift)
        : scalb(
            Math.abs(mantissa.shiftRight(length - Long.SIZE).doubleValue()),
            length - Long.SIZE - shift);
  }

  /** Returns the centre, rounded; NaN if there is none. */
  public double doubleValue() {
    return isFinite() ? signum() * sizeOver(-exponent) : Double.NaN;
  }

  /** Returns about ln |centre|, also out of a double's range. */
  public double logAbs() {
    int length = mantissa.bitLength();
    return Math.log(sizeOver(length)) + (exponent + length) * LN_2;
  }

  /** Returns about the logarithm of the radius. */
  public double logError() {
    return isFinite() ? Math.log(radius) + exponent * LN_2 : Double.POSITIVE_INFINITY;
  }

  /** Returns a bound on the radius as a double. */
  public double errorValue() {
    return radius == 0 ? 0 : scalb(radius, exponent) + Double.MIN_VALUE;
  }

  /** Returns the centre to some digits, the last of which may be off by one. */
  public BigDecimal toDecimal(int digits) {
    if (signum() == 0) {
      return BigDecimal.ZERO;
    }
    int working = bitsOf(digits) + 2 * Long.SIZE;
    int scale = Math.toIntExact(digits + 5 - (long) (logAbs() / LN_10));
    BigBall power = of(10, working).pow(Math.abs(scale));
    BigBall scaled = scale > 0 ? middle().times(power) : middle().in(working).over(power);
    return new BigDecimal(scaled.fixed(0), scale).round(new MathContext(digits));
  }

  /** Returns the centre times 2^point, rounded down. */
  BigInteger fixed(long point) {
    return shifted(mantissa, exponent + point);
  }

  private static BigInteger shifted(BigInteger whole, long left) {
    return whole.shiftLeft((int) Math.max(left, -whole.bitLength() - 1L));
  }

  public BigBall negate() {
    return new BigBall(mantissa.negate(), exponent, radius, bits);
  }

  public BigBall abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Returns this × 2^power. */
  public BigBall scalb(long power) {
    return of(mantissa, exponent + power, radius, bits);
  }

  public BigBall plus(double exact) {
    return plus(of(exact, Math.max(bits, Long.SIZE)));
  }

  public BigBall minus(BigBall other) {
    return plus(other.negate());
  }

  public BigBall plus(BigBall other) {
    int precision = Math.max(bits, other.bits);
    if (!isFinite() || !other.isFinite()) {
      return Double.isNaN(radius + other.radius) ? UNDEFINED : UNKNOWN;
    }
    if (isZero() || other.isZero()) {
      return (isZero() ? other : this).in(precision);
    }
    long unit =
        Math.max(
            Math.max(Math.min(exponent, other.exponent), Math.max(finest(), other.finest())),
            Math.max(magnitude(), other.magnitude()) - precision - 1);
    return of(
            shifted(mantissa, exponent - unit).add(shifted(other.mantissa, other.exponent - unit)),
            unit,
            (moved(mantissa, radius, exponent - unit)
                    + moved(other.mantissa, other.radius, other.exponent - unit))
                * Rounding.UP,
            precision + 2)
        .keeping(precision);
  }

  /** Sets the precision of later results, and leaves a carry in the mantissa. */
  private BigBall keeping(int precision) {
    return new BigBall(mantissa, exponent, radius, precision);
  }

  /** Returns the exponent below which a sum with this has no digits of any worth. */
  private long finest() {
    return radius == 0 ? Long.MIN_VALUE : exponent + Math.getExponent(radius) - NOISY_BITS;
  }

  public BigBall times(double exact) {
    return times(of(exact, Math.max(bits, Long.SIZE)));
  }

  public BigBall times(BigBall other) {
    int precision = Math.max(bits, other.bits);
    if (!isFinite() || !other.isFinite()) {
      return Double.isNaN(radius + other.radius) ? UNDEFINED : UNKNOWN;
    }
    BigInteger product = mantissa.multiply(other.mantissa);
    if (isZero() || other.isZero() || radius + other.radius == 0) {
      return of(product, exponent + other.exponent, 0, precision);
    }
    int noise = Math.max(noiseTimes(other), other.noiseTimes(this));
    int shift = Math.max(0, Math.max(product.bitLength() - precision, noise - NOISY_BITS));
    double carried =
        (radius == 0 ? 0 : radius * other.sizeOver(shift))
            + (other.radius == 0 ? 0 : other.radius * (sizeOver(shift) + scalb(radius, -shift)));
    return of(
            product.shiftRight(shift),
            exponent + other.exponent + shift,
            carried * Rounding.UP + (shift > 0 ? 1 : 0),
            precision + 1)
        .keeping(precision);
  }

  /** Returns the bits of this radius times another's mantissa. */
  private int noiseTimes(BigBall other) {
    return radius == 0 ? 0 : Math.getExponent(radius) + other.mantissa.bitLength();
  }

  public BigBall over(double exact) {
    return over(of(exact, Math.max(bits, Long.SIZE)));
  }

  public BigBall over(BigBall other) {
    int precision = Math.max(bits, other.bits);
    if (!isFinite() || other.signum() == 0 || !other.hasSureSign()) {
      return Double.isNaN(radius + other.radius) ? UNDEFINED : UNKNOWN;
    }
    int length = other.mantissa.bitLength();
    int wanted = Math.min(precision, Math.min(worth(), other.worth()));
    int shift = Math.max(0, wanted - 1 + length - mantissa.bitLength());
    BigInteger[] parts = mantissa.shiftLeft(shift).divideAndRemainder(other.mantissa);
    double carried = radius == 0 ? 0 : radius / other.sizeOver(shift);
    if (other.radius > 0) {
      double divisor = other.sizeOver(length);
      double quotient = new BigBall(parts[0], 0, 0, 0).sizeOver(length) + scalb(1, -length);
      carried =
          (carried + other.radius * quotient / divisor)
              / Math.max(0, 1 - scalb(other.radius, -length) / divisor * Rounding.UP);
    }
    boolean isExact = radius + other.radius == 0 && parts[1].signum() == 0;
    return of(
        parts[0],
        exponent - shift - other.exponent,
        isExact ? 0 : carried * Rounding.UP + 1,
        precision);
  }

  /** Returns the bits that are worth having in a quotient or a root of this. */
  private int worth() {
    return radius == 0
        ? Integer.MAX_VALUE
        : Math.max(0, mantissa.bitLength() - Math.getExponent(radius)) + NOISY_BITS;
  }

  /** Returns this to a power from 0 up. */
  public BigBall pow(int power) {
    if (power < 2) {
      return power == 0 ? of(1, Math.max(1, bits)) : this;
    }
    BigBall half = pow(power / 2);
    return power % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  /** Returns the square root of the part of this that is not negative. */
  public BigBall sqrt() {
    if (!isFinite() || isZero()) {
      return this;
    }
    if (!hasSureSign()) {
      return of(BigInteger.ZERO, (magnitude() + 1) >> 1, 1, bits);
    }
    if (signum() < 0) {
      return UNDEFINED;
    }
    int shift = Math.max(0, 2 * Math.min(bits, worth()) - 2 - mantissa.bitLength());
    shift += (int) ((exponent - shift) & 1);
    BigBall root =
        of(WholeRoot.of(mantissa.shiftLeft(shift)), (exponent - shift) / 2, WholeRoot.ERROR, bits);
    // |√a − √b| ≤ |a − b| / √b.
    return radius == 0 ? root : root.plus(error().over(root));
  }

  /** Returns the floor. Where the ball holds a whole number, that is the centre. */
  public BigBall floor() {
    if (!isFinite() || exponent >= 0) {
      return isExact() ? this : plus(of(BigInteger.ZERO, 0, 1, bits));
    }
    BigInteger nearest = fixed(1).add(BigInteger.ONE).shiftRight(1);
    BigBall rest = minus(of(nearest, bits + 2));
    return rest.hasSureSign() && rest.magnitude() <= 1 && errorValue() < 0.25
        ? of(rest.signum() < 0 ? nearest.subtract(BigInteger.ONE) : nearest, bits)
        : of(nearest, 0, 2 + errorValue(), bits);
  }

  @Override
  public String toString() {
    return (isFinite() ? toDecimal(1 + bits / 3) : "?") + " ± e^" + logError();
  }
}
