package io.github.nearquad.tables.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.github.nearquad.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds a table's header and separator: among the first lines, the line and the separator that give
 * the most cells which the caller knows as column names. Whatever is above is a title.
 *
 * @param headerLine the header's line, counted from 1
 * @param separator what parts the cells; a blank stands for any run of blanks
 * @param text the lines that were read, from the header on
 */
record Preamble(int headerLine, char separator, String text) {
  private static final int MAX_LINES = 100;
  private static final char[] SEPARATORS = {'\t', ';', ',', '|', ' '};

  /** Returns the first lines of a file, among which the header must be. */
  static List<String> firstLines(BufferedReader reader) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int length = 0; lines.size() < MAX_LINES && length < 2 * TextReader.MAX_LINE; ) {
      String line = reader.readLine();
      if (line == null) {
        break;
      }
      lines.add(line);
      length += line.length();
    }
    return lines;
  }

  static Preamble of(List<String> lines, Predicate<String> isKnown, String expected) {
    long best = 0;
    int header = 0;
    int width = 0;
    char separator = ',';
    for (int i = 0; i < lines.size(); i++) {
      for (char candidate : SEPARATORS) {
        List<String> cells = Splitter.on(candidate).splitToList(lines.get(i));
        long known = cells.stream().map(Preamble::name).filter(isKnown).count();
        // A known name may swallow the rest of its line, so a tie goes to the finer split.
        boolean finer = known == best && header == i && candidate != ' ' && cells.size() > width;
        if (known > best || finer) {
          width = cells.size();
          best = known;
          header = i;
          separator = candidate;
        }
      }
    }
    if (best == 0) {
      throw new InvalidInputException(
          lines.stream().allMatch(String::isBlank)
              ? "it is empty"
              : "no header in its first " + lines.size() + " lines; expected " + expected);
    }
    return new Preamble(
        header + 1, separator, String.join("\n", lines.subList(header, lines.size())) + "\n");
  }

  /** Returns a header cell without blanks, quotes or the comment mark that NumPy puts first. */
  static String name(String cell) {
    return CharMatcher.whitespace().or(CharMatcher.anyOf("\"#")).trimFrom(cell);
  }
}
