package io.github.nearquad.tables.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.io.CharSource;
import io.github.nearquad.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rows of a Geosoft XYZ file. A slash starts a comment, and a row such as {@code Line 1.1} names
 * the line of those below it, which becomes their last column.
 */
final class XyzRecords implements Records {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\s*(?:line|tie|base|test|trend|random|special)[\\s,]+([^\\s,]+)[\\s,]*");

  private static final Pattern BARE_LINE = Pattern.compile("(?i)\\s*(?:line|tie)\\s+[^\\s,]+\\s*");

  private final BufferedReader reader;
  private final Splitter splitter;
  private final boolean hasLines;
  private List<String> names = List.of();
  private boolean hasRows;
  private String surveyLine = "";
  private long line;

  XyzRecords(CharSource text, Preamble preamble, List<String> firstLines) throws IOException {
    reader = text.openBufferedStream();
    splitter =
        (Character.isWhitespace(preamble.separator())
                ? Splitter.on(Preamble.BLANKS)
                : Splitter.on(preamble.separator()))
            .trimResults();
    line = preamble.headerLine() - 1L;
    hasLines = firstLines.stream().anyMatch(LINE.asMatchPredicate());
    firstLines.subList(0, preamble.headerLine()).forEach(this::startsLine);
  }

  static boolean suits(Preamble preamble, List<String> firstLines) {
    if (firstLines.stream().noneMatch(XyzRecords::isComment)) {
      return hasBareLines(preamble);
    }
    return firstLines.stream().anyMatch(LINE.asMatchPredicate())
        || (preamble.headerLine() > 0 && isComment(firstLines.get(preamble.headerLine() - 1)));
  }

  /**
   * Without a comment to tell the format, a row that names a line must be one that cannot be data.
   */
  private static boolean hasBareLines(Preamble preamble) {
    List<String> lines = preamble.text().lines().toList();
    boolean isBlank = preamble.separator() == ' ';
    return !preamble.text().contains("\"")
        && (!isBlank || Preamble.BLANKS.splitAsStream(lines.get(0).strip()).count() > 2)
        && lines.stream()
            .skip(1)
            .anyMatch(
                line ->
                    BARE_LINE.matcher(line).matches()
                        && (isBlank || line.strip().indexOf(preamble.separator()) < 0));
  }

  static boolean isComment(String text) {
    return text.stripLeading().startsWith("/");
  }

  private boolean startsLine(String text) {
    Matcher start = LINE.matcher(text);
    surveyLine = start.matches() ? start.group(1) : surveyLine;
    return start.matches();
  }

  @Override
  public Optional<Row> next() throws IOException {
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      line++;
      List<String> cells =
          splitter
              .splitToStream(CharMatcher.is('/').trimLeadingFrom(text.strip()).strip())
              .map(CharMatcher.is('"')::trimFrom)
              .toList();
      if (names.isEmpty()) {
        names = cells;
        return row(
            cells, cells.stream().anyMatch("line"::equalsIgnoreCase) ? "survey_line" : "line");
      }
      if (isComment(text)) {
        requireOneTable(cells);
      } else if (!text.isBlank() && !startsLine(text)) {
        if (!hasRows && cells.size() != names.size()) {
          throw new InvalidInputException(
              "line %s has %s cells for the %s names %s"
                  .formatted(line, cells.size(), names.size(), names));
        }
        hasRows = true;
        return row(
            Stream.concat(cells.stream(), Stream.generate(() -> ""))
                .limit(Math.max(cells.size(), names.size()))
                .toList(),
            surveyLine);
      }
    }
    return Optional.empty();
  }

  private Optional<Row> row(List<String> cells, String last) {
    return Optional.of(
        new Row(line, hasLines ? Stream.concat(cells.stream(), Stream.of(last)).toList() : cells));
  }

  /** Some programs write the same points again, with other columns. */
  private void requireOneTable(List<String> comment) {
    if (hasRows
        && comment.size() == names.size()
        && !comment.equals(names)
        && 2 * comment.stream().filter(names::contains).count() > names.size()) {
      throw new InvalidInputException(
          "another table starts in line " + line + "; save each in a file of its own");
    }
  }
}
