package io.github.nearquad.tables.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.nearquad.tables.input.Role;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One value of a table. Numbers round-trip and ignore the locale. */
public final class Cell {
  /** No value. */
  public static final Cell EMPTY = new Cell("", false);

  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");

  /** Null for a measurement, which is spelled straight into the output. */
  private final @Nullable String text;

  private final boolean literal;
  private final double measurement;

  private Cell(@Nullable String text, boolean literal, double measurement) {
    this.text = text;
    this.literal = literal;
    this.measurement = measurement;
  }

  private Cell(String text, boolean literal) {
    this(text, literal, Double.NaN);
  }

  /** Returns a double that no short decimal is expected to match, and that is quick to write. */
  public static Cell measured(double value) {
    return new Cell(null, Double.isFinite(value), value);
  }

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

  /** Returns a cell that passes through from a file. */
  public static Cell passed(String text, Role role) {
    return role.isString(text) ? new Cell(text, false) : of(text);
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
    int power = (int) Math.floor(decades) + 1 - digits;
    long lead =
        Math.round(
            Math.copySign(Math.pow(10, decades - Math.floor(decades)), value)
                * Math.pow(10, digits - 1));
    return of(BigDecimal.valueOf(lead, -power));
  }

  /** Returns whether this is a number or a truth value in JSON's syntax, and else text. */
  boolean literal() {
    return literal;
  }

  /** Returns the value as it is spelled. */
  public String text() {
    return text != null ? text : appendTo(new StringBuilder()).toString();
  }

  StringBuilder appendTo(StringBuilder output) {
    if (text != null) {
      return output.append(text);
    }
    Digits.append(measurement, output);
    return output;
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
  }
}
