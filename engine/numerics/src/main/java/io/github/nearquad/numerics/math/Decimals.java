package io.github.nearquad.numerics.math;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;

/** Decimals in binary. The JDK's own way goes through text, which costs more than a small rule. */
public final class Decimals {

  /** 10²² is the last power of ten that a double holds, and a long holds 18 digits. */
  private static final int EXACT_POWERS = 23;

  private static final int LONG_DIGITS = 18;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_POWERS).toArray();

  private Decimals() {}

  /** Returns a decimal to 32 digits. */
  public static DD pair(BigDecimal value) {
    if (!isShort(value)) {
      return DD.from(value);
    }
    DD digits = DD.of(value.scaleByPowerOfTen(value.scale()).longValue());
    return value.scale() == 0 ? digits : digits.divide(POWERS[value.scale()]);
  }

  public static double rounded(BigDecimal value) {
    return value.scale() == 0
        ? value.doubleValue()
        : isShort(value) ? pair(value).hi() : value.doubleValue();
  }

  /** Returns value + 1, with all its digits also next to −1. */
  public static double plusOne(BigDecimal value) {
    return isShort(value) ? pair(value).add(1).hi() : value.add(BigDecimal.ONE).doubleValue();
  }

  private static boolean isShort(BigDecimal value) {
    return value.scale() >= 0 && value.scale() < POWERS.length && value.precision() <= LONG_DIGITS;
  }
}
