package io.github.nearquad.tables.input;

import com.google.common.primitives.Ints;
import io.github.nearquad.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table in memory: all its rows, or the first few.
 *
 * @param header the column names
 * @param numbers the reader of its numbers
 * @param rows the rows
 */
public record Contents(List<String> header, Numbers numbers, List<Row> rows) {
  /** Returns a table that was computed, whose numbers have a decimal point. */
  public static Contents of(List<String> header, List<List<String>> rows) {
    return new Contents(
        header,
        new Numbers(List.of(), ','),
        IntStream.range(0, rows.size()).mapToObj(i -> new Row(i + 2, rows.get(i))).toList());
  }

  /** Returns the columns of a name, in any letter case and with or without a unit. */
  public int[] columns(String name) {
    return Stream.<Predicate<String>>of(
            name::equals,
            name::equalsIgnoreCase,
            each -> each.matches("(?iu)" + Pattern.quote(name) + "\\h*[ (\\[].*"))
        .map(
            match ->
                IntStream.range(0, header.size()).filter(c -> match.test(header.get(c))).toArray())
        .filter(found -> found.length > 0)
        .findFirst()
        .orElse(new int[0]);
  }

  /**
   * Returns the columns of a name, or else the one of a number from 1. The number may be written as
   * in {@code column2}, the name that a table without a header gets, so that name works whether or
   * not a comment above the table was taken for its header.
   */
  int[] columnsOrNumber(String name) {
    int[] found = columns(name);
    Integer number = Ints.tryParse(name.replaceFirst("(?i)^column", ""));
    return found.length == 0 && number != null && number >= 1 && number <= header.size()
        ? new int[] {number - 1}
        : found;
  }

  /** Returns the one column of a name, or else of a number from 1. */
  public int column(String name) {
    int[] found = columnsOrNumber(name);
    if (found.length != 1) {
      throw new InvalidInputException(
          found.length > 1
              ? "the file has " + found.length + " columns named '" + name + "'"
              : "the file has no column '" + name + "'; it has " + String.join(", ", header));
    }
    return found[0];
  }

  /** Returns a row's cells for a table that is computed, one for each column. */
  public List<String> plain(Row row) {
    row.excess(header.size())
        .ifPresent(
            fault -> {
              throw new InvalidInputException(fault);
            });
    return IntStream.range(0, header.size())
        .mapToObj(c -> numbers.plain(row.cell(c)))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
