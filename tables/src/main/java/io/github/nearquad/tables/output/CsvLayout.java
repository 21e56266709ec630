package io.github.nearquad.tables.output;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.regex.Pattern;

/** CSV in which text that a spreadsheet would run as a formula gets an apostrophe in front. */
final class CsvLayout implements Layout {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-](\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final List<String> columns;

  CsvLayout(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public String head() {
    return rows(List.of(columns.stream().map(Cell::of).toList()), true);
  }

  @Override
  public String rows(List<List<Cell>> rows, boolean first) {
    StringBuilder text = new StringBuilder(rows.size() * columns.size() * 22);
    for (List<Cell> row : rows) {
      append(row, text);
    }
    return text.toString();
  }

  private static void append(List<Cell> row, StringBuilder text) {
    for (int c = 0; c < row.size(); c++) {
      Cell cell = row.get(c);
      if (cell.literal()) {
        cell.appendTo(text);
      } else {
        text.append(escape(cell.text()));
      }
      text.append(c + 1 < row.size() ? ',' : '\n');
    }
  }

  /** Quotes semicolons and tabs too, at which some spreadsheets would start a new cell. */
  private static String escape(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    String safe = formula ? "'" + text : text;
    return CharMatcher.anyOf(",;\t\"\r\n").matchesAnyOf(safe)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
