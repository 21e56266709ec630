package io.github.nearquad.tables.input;

import com.fasterxml.jackson.core.io.NumberInput;
import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file. A cell such as 1,234 or 1.234 could be grouped thousands, so it is
 * read by the decimal mark that the file's other cells show, or not at all.
 */
public final class Numbers {
  private static final Pattern GROUPED_ONCE = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)[.,]\\d++)?");
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");

  private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?nan|na|#?n/a");

  private static final Pattern DUMMY = Pattern.compile("(-999+|9999+)(\\.9+)?|-999\\.25|-3276[78]");
  private static final double LEAST_DUMMY = 999;
  private static final double HUGE_DUMMY = 1e30;

  private final char mark;

  /** Whether a cell such as 1.234,5 has shown that the other mark groups thousands. */
  private final boolean groups;

  /** Finds the decimal mark from cells that should be numbers. */
  Numbers(List<String> sample, char separator) {
    long commas = clearUses(sample, ',');
    long points = clearUses(sample, '.');
    boolean anyComma = sample.stream().anyMatch(cell -> cell.contains(","));
    mark = commas > points || (commas == points && separator == ';' && anyComma) ? ',' : '.';
    groups = sample.stream().anyMatch(cell -> showsBoth(cell, mark));
  }

  private static boolean showsBoth(String cell, char mark) {
    return cell.indexOf(other(mark)) > 0
        && cell.indexOf(mark) > cell.indexOf(other(mark))
        && GROUPED.matcher(cell).matches();
  }

  private static char other(char mark) {
    return mark == ',' ? '.' : ',';
  }

  private static long clearUses(List<String> sample, char mark) {
    return sample.stream()
        .filter(
            cell ->
                cell.indexOf(mark) >= 0 && (PLAIN.matcher(cell).matches() || showsBoth(cell, mark)))
        .filter(cell -> !GROUPED_ONCE.matcher(cell).matches())
        .count();
  }

  /** Returns a cell's finite value, or NaN; {@link #fault} then says why. */
  public double parse(String cell) {
    String plain = isSimple(cell) ? cell.replace(',', '.') : unusual(narrow(cell));
    try {
      double value =
          plain.isEmpty() ? Double.NaN : NumberInput.parseDouble(plain, /* useFastParser= */ true);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Says why a cell has no value. */
  public String fault(String cell) {
    if (cell.isEmpty()) {
      return "the value is missing";
    }
    return "'"
        + Ascii.truncate(cell, 40, "...")
        + "' "
        + (GROUPED_ONCE.matcher(cell).matches()
            ? "is ambiguous, as the file's decimal mark is '"
                + mark
                + "'; write it without grouping"
            : "is not a finite number");
  }

  /**
   * Returns a cell to pass on: a number loses its grouping, and its decimal comma becomes a point.
   * A whole number in groups may as well be a code, unless the file's others are grouped so.
   */
  public String withPoint(String cell) {
    if (!isSimple(cell)
        && (cell.indexOf(mark) > 0 || (groups && cell.indexOf(other(mark)) > 0))
        && GROUPED.matcher(cell).matches()) {
      return unusual(cell);
    }
    return mark == ',' && PLAIN.matcher(cell).matches() ? cell.replace(',', '.') : cell;
  }

  /**
   * Returns a cell that means the same where the mark is a point; an ambiguous one is marked so.
   */
  String plain(String cell) {
    double value = parse(cell);
    if (Double.isNaN(value)) {
      return GROUPED_ONCE.matcher(cell).matches() ? cell + "?" : cell;
    }
    return isSimple(cell) ? withPoint(cell) : unusual(narrow(cell));
  }

  /** Returns the worth of the last digit of a cell that is a number. */
  public double lastDigit(String cell) {
    return isSimple(cell) ? Math.pow(10, -new BigDecimal(withPoint(cell)).scale()) : 0;
  }

  private boolean isSimple(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if ((c < '0' || c > '9') && c != mark && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return true;
  }

  /** Returns a cell with the minus sign and full-width forms in ASCII; superscripts stay. */
  private static String narrow(String cell) {
    char[] chars = cell.replace('−', '-').toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] >= '！' && chars[i] <= '～' ? (char) (chars[i] - '！' + '!') : chars[i];
    }
    return new String(chars);
  }

  /** Returns the plain spelling of a cell with the other mark or with grouping; empty if unsure. */
  private String unusual(String cell) {
    if (GROUPED_ONCE.matcher(cell).matches() && !(groups && cell.indexOf(mark) < 0)) {
      return "";
    }
    Matcher grouped = GROUPED.matcher(cell);
    String digits = grouped.matches() ? cell.replace(grouped.group(1), "") : cell;
    return PLAIN.matcher(digits).matches() ? digits.replace(',', '.') : "";
  }

  /**
   * Returns whether a number is one that loggers and mapping programs write for a missing value:
   * −999, ±9999 and any more nines, −999.25, the least short integer, or one from 1e30 up in size.
   */
  public static boolean isDummy(double value) {
    double size = Math.abs(value);
    return size >= LEAST_DUMMY
        && (size >= HUGE_DUMMY
            || DUMMY
                .matcher(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .matches());
  }

  /** Returns whether a cell is how a program writes that it has no value. */
  public static boolean isNan(String cell) {
    return NOT_A_NUMBER.matcher(cell).matches();
  }
}
