package io.github.nearquad.tables.input;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.github.nearquad.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table in memory: all its rows, or the first few.
 *
 * @param header the column names
 * @param roles what each column holds
 * @param numbers the reader of its numbers
 * @param rows the rows
 */
public record Contents(List<String> header, List<Role> roles, Numbers numbers, List<Row> rows) {
  /** Returns a table that was computed, whose numbers have a decimal point. */
  public static Contents of(List<String> header, List<List<String>> cells) {
    List<Row> rows =
        IntStream.range(0, cells.size()).mapToObj(i -> new Row(i + 2, cells.get(i))).toList();
    return new Contents(
        header, roles(header, rows, name -> false), new Numbers(List.of(), ','), rows);
  }

  /** Returns the columns of a name, in any letter case and with or without a unit. */
  public int[] columns(String name) {
    return Ints.toArray(new Header(header).columns(name));
  }

  /** Returns the one column of a name, or else of a number from 1. */
  public int column(String name) {
    return new Header(header).column(name);
  }

  /** Returns a cell as it is passed on to a table whose numbers have a decimal point. */
  public String passed(Row row, int column) {
    return switch (roles.get(column)) {
      case READ -> numbers.plain(row.cell(column));
      case NUMBERS -> numbers.withPoint(row.cell(column));
      case TEXT, CODES -> row.cell(column);
    };
  }

  /** Returns the role of each column, from the first rows. */
  static List<Role> roles(List<String> header, List<Row> rows, Predicate<String> isRead) {
    List<Row> sample = rows.subList(0, Math.min(rows.size(), Sheet.SAMPLE_ROWS));
    return IntStream.range(0, header.size())
        .mapToObj(
            c ->
                isRead.test(header.get(c))
                    ? Role.READ
                    : Role.of(header.get(c), Lists.transform(sample, row -> row.cell(c))))
        .toList();
  }

  /** Returns a row's cells for a table that is computed, one for each column. */
  public List<String> plain(Row row) {
    row.excess(header.size())
        .ifPresent(
            fault -> {
              throw new InvalidInputException(fault);
            });
    return IntStream.range(0, header.size())
        .mapToObj(c -> passed(row, c))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
