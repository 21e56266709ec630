package io.github.nearquad.tables.input;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import io.github.nearquad.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds columns by name: as it stands, or else in any letter case, or else without its unit. */
final class Header {
  private static final Pattern BEFORE_A_UNIT = Pattern.compile("(?=\\h*[ (\\[])");

  /** No name before a unit is longer, which keeps the index of a very long header small. */
  private static final int LONGEST_STEM = 200;

  private final List<String> names;
  private final ListMultimap<String, Integer> exact = ArrayListMultimap.create();
  private final ListMultimap<String, Integer> anyCase = ArrayListMultimap.create();
  private final ListMultimap<String, Integer> stems = ArrayListMultimap.create();

  Header(List<String> names) {
    this.names = names;
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      exact.put(name, c);
      anyCase.put(folded(name), c);
      for (Matcher end = BEFORE_A_UNIT.matcher(name); end.find() && end.start() <= LONGEST_STEM; ) {
        stems.put(folded(name.substring(0, end.start())), c);
      }
    }
  }

  static String folded(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  List<Integer> columns(String name) {
    return exact.containsKey(name)
        ? exact.get(name)
        : (anyCase.containsKey(folded(name)) ? anyCase : stems).get(folded(name));
  }

  /**
   * Returns the columns of a name, or else the one of a number from 1. The number may be written as
   * in {@code column2}, the name that a table without a header gets, so that name works whether or
   * not a comment above the table was taken for its header.
   */
  List<Integer> columnsOrNumber(String name) {
    List<Integer> found = columns(name);
    Integer number = Ints.tryParse(name.replaceFirst("(?i)^column", ""));
    return found.isEmpty() && number != null && number >= 1 && number <= names.size()
        ? List.of(number - 1)
        : found;
  }

  int column(String name) {
    List<Integer> found = columnsOrNumber(name);
    if (found.size() != 1) {
      throw new InvalidInputException(
          found.size() > 1
              ? "the file has " + found.size() + " columns named '" + name + "'"
              : "the file has no column '" + name + "'; it has " + String.join(", ", names));
    }
    return found.get(0);
  }
}
