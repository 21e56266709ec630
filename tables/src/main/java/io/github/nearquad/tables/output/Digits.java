package io.github.nearquad.tables.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.stream.LongStream;

/**
 * Spells a double in 17 digits, which always give it back. A search for the shortest such spelling
 * takes longer than a sounding does, so bulk output does without it.
 */
final class Digits {
  /** 5²⁷ is the last to fit a long. */
  private static final long[] POWERS_OF_FIVE =
      LongStream.iterate(1, power -> 5 * power).limit(28).toArray();

  private static final long EIGHTEEN_DIGITS = 100_000_000_000_000_000L;
  private static final double LOG10_2 = Math.log10(2);
  private static final String ZEROS = "0.00000000000";

  private Digits() {}

  static void append(double value, StringBuilder text) {
    double size = Math.abs(value);
    if (!(size >= 1e-10 && size < 1e14)) {
      text.append(NumberOutput.toString(value, /* useFastWriter= */ true));
      return;
    }
    // size × 10^decimals is mantissa × 5^decimals / 2^shift, exactly, and at least 1e16.
    int exponent = Math.getExponent(size);
    int decimals = 16 - (int) Math.floor(exponent * LOG10_2);
    int shift = 52 - exponent - decimals;
    long mantissa = (Double.doubleToRawLongBits(size) & ((1L << 52) - 1)) | (1L << 52);
    long five = POWERS_OF_FIVE[decimals];
    long halves =
        (Math.multiplyHigh(mantissa, five) << (65 - shift)) | ((mantissa * five) >>> (shift - 1));
    long digits = (halves + 1) / 2;
    if (digits >= EIGHTEEN_DIGITS) {
      digits = (halves + 10) / 20;
      decimals--;
    }
    if (value < 0) {
      text.append('-');
    }
    if (decimals >= 17) {
      text.append(ZEROS, 0, decimals - 15).append(digits);
    } else {
      text.append(digits).insert(text.length() - decimals, '.');
    }
  }
}
