package io.github.nearquad.tables.output;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;

/** An array with one object on each line. An empty cell is null. */
final class JsonLayout implements Layout {
  private final List<String> keys;

  JsonLayout(List<String> columns) {
    keys = columns.stream().map(column -> quoted(column) + ": ").toList();
  }

  @Override
  public String head() {
    return "[";
  }

  @Override
  public String rows(List<List<Cell>> rows, boolean first) {
    return elements(Lists.transform(rows, this::object), first);
  }

  /** Returns some elements of an array, one on each line. */
  static String elements(List<String> values, boolean first) {
    return values.isEmpty() ? "" : (first ? "\n" : ",\n") + String.join(",\n", values);
  }

  @Override
  public String tail() {
    return "\n]\n";
  }

  String object(List<Cell> row) {
    return IntStream.range(0, keys.size())
        .mapToObj(c -> keys.get(c) + value(row.get(c)))
        .collect(joining(", ", "{", "}"));
  }

  private static String value(Cell cell) {
    return cell.literal() ? cell.text() : cell.text().isEmpty() ? "null" : quoted(cell.text());
  }

  /** Escapes the angle bracket too, so that the text is no markup when pasted into a page. */
  private static String quoted(String text) {
    StringBuilder escaped = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(text, escaped);
    return escaped.append('"').toString().replace("<", "\\u003c");
  }
}
