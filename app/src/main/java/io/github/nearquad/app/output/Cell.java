package io.github.nearquad.app.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/**
 * One value of a table, already spelled. Numbers round-trip and ignore the locale.
 *
 * @param text the spelling
 * @param literal whether it is a number or a truth value in JSON's syntax, and else text
 */
public record Cell(String text, boolean literal) {
  /** No value. */
  public static final Cell EMPTY = new Cell("", false);

  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");

  /** Returns the shortest decimal that gives a double back; an infinity is text. */
  public static Cell of(double value) {
    return new Cell(
        NumberOutput.toString(value, /* useFastWriter= */ true), Double.isFinite(value));
  }

  /** Returns a whole number. */
  public static Cell of(int value) {
    return new Cell(Integer.toString(value), true);
  }

  /** Returns a truth value. */
  public static Cell of(boolean value) {
    return new Cell(Boolean.toString(value), true);
  }

  /** Returns a decimal with all its digits. */
  public static Cell of(BigDecimal value) {
    return new Cell(value.signum() == 0 ? "0" : value.toString(), true);
  }

  /** Returns text, which is a number only if it is spelled as one. */
  public static Cell of(String text) {
    return new Cell(text, JSON_NUMBER.matcher(text).matches());
  }

  /** Returns a decimal as a double if it is in that range, and else with its own digits. */
  public static Cell rounded(BigDecimal value) {
    return isNormal(value.doubleValue()) ? of(value.doubleValue()) : of(value);
  }

  /** Returns a double, or where that has left its range, the digits that its logarithm holds. */
  public static Cell withLog(double value, double log) {
    if (isNormal(value)) {
      return of(value);
    }
    double decades = log / Math.log(10);
    int digits = Math.max(1, 14 - (int) Math.log10(Math.abs(log)));
    double lead = Math.copySign(Math.pow(10, decades - Math.floor(decades)), value);
    return of(
        new BigDecimal(lead, new MathContext(digits)).scaleByPowerOfTen((int) Math.floor(decades)));
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
  }
}
