package io.github.nearquad.real;

import static com.google.common.base.Preconditions.checkArgument;
import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.numerics.math.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** A working precision, and the factory for {@link Real} numbers that round to it. */
public final class Precision {
  /** IEEE double, with its rounding, overflow and NaN. */
  public static final Precision DOUBLE = new Precision(Format.DOUBLE, 15);

  /** About 31 digits in a pair of doubles: fast, but with a double's range. */
  public static final Precision DOUBLE_DOUBLE = new Precision(Format.PAIR, 31);

  private static final double BITS_PER_DIGIT = LN_10 / LN_2;

  private enum Format {
    DOUBLE,
    PAIR,
    BIG
  }

  private final Format format;
  private final int digits;

  private Precision(Format format, int digits) {
    this.format = format;
    this.digits = digits;
  }

  /** Returns a precision of at least {@code digits} decimal digits that never overflows. */
  public static Precision ofDigits(int digits) {
    checkArgument(digits >= 1, "digits must be at least 1, not %s", digits);
    return new Precision(Format.BIG, digits);
  }

  /** Returns the decimal digits that a number of this precision holds. */
  public int digits() {
    return digits;
  }

  /** Returns the binary value of a double; use a {@code BigDecimal} for one tenth. */
  public Real of(double value) {
    return switch (format) {
      case DOUBLE -> new IeeeDouble(value);
      case PAIR -> new DoubleDouble(DD.of(value));
      case BIG -> BigFloat.from(value, this);
    };
  }

  /** Returns a decimal, rounded to this precision. */
  public Real of(BigDecimal value) {
    return switch (format) {
      case DOUBLE -> new IeeeDouble(value.doubleValue());
      case PAIR -> new DoubleDouble(Decimals.pair(value));
      case BIG -> BigFloat.from(value, this);
    };
  }

  /** Returns a number of any precision, rounded to this one. */
  public Real of(Real value) {
    if (equals(value.precision())) {
      return value;
    }
    return switch (format) {
      case DOUBLE -> new IeeeDouble(value.doubleValue());
      case PAIR -> DoubleDouble.from(value);
      case BIG -> value.widen(this);
    };
  }

  /** Returns an array of zeros. */
  public Real[] zeros(int length) {
    Real[] zeros = new Real[length];
    Arrays.fill(zeros, of(0));
    return zeros;
  }

  int bits() {
    return (int) (digits * BITS_PER_DIGIT) + 8;
  }

  /** Returns an unbounded precision with more digits, for the inside of a function. */
  Precision plus(int guardDigits) {
    return ofDigits(digits + guardDigits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Precision that && format == that.format && digits == that.digits;
  }

  @Override
  public int hashCode() {
    return 31 * digits + format.name().hashCode();
  }

  @Override
  public String toString() {
    return format == Format.DOUBLE ? "IEEE double" : digits + " digits";
  }
}
