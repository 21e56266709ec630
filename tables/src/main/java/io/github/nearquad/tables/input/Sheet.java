package io.github.nearquad.tables.input;

import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table that streams from a text file, however it was saved. Encoding, separator, decimal mark
 * and header are found from the first lines; titles, empty rows and closing totals are passed over.
 */
public final class Sheet implements Closeable {
  /** The most rows that are held in memory. */
  public static final int MAX_HELD_ROWS = 1_000_000;

  static final int SAMPLE_ROWS = 100;
  private static final int MAX_TOTALS = 5;
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale|mean|average|итого|合计|合計):?");

  private final TextFile file;
  private final long size;
  private final TextReader text;
  private final Records records;

  /** Rows that have been read, and not yet handed out. */
  private final Deque<Row> held = new ArrayDeque<>();

  /** Rows that were read to see whether one that looks like a total closes the table. */
  private final Deque<Row> ahead = new ArrayDeque<>();

  private final Contents head;
  private boolean ended;

  private Sheet(
      TextFile file,
      InputStream in,
      Predicate<String> isKnown,
      Function<List<String>, Preamble> finder)
      throws IOException {
    this.file = file;
    size = Files.size(file.path());
    text = new TextReader(in, file.encoding());
    BufferedReader lines = new BufferedReader(text);
    List<String> first = Preamble.firstLines(lines);
    Preamble preamble = finder.apply(first);
    records = Records.of(preamble, first, lines);
    Row names = filled().orElseThrow();
    for (long length = 0; held.size() < SAMPLE_ROWS && length < TextReader.MAX_LINE && hold(); ) {
      length += held.getLast().length();
    }
    int[] known =
        IntStream.range(0, names.cells().size())
            .filter(c -> isKnown.test(Preamble.name(names.cell(c))))
            .toArray();
    List<String> header = file.renaming().applied(header(names, known));
    if (held.isEmpty()) {
      throw new InvalidInputException("it has a header but no rows");
    }
    List<String> cells =
        held.stream().flatMap(row -> row.cells().stream()).map(String::strip).toList();
    List<Row> sample = List.copyOf(held);
    head =
        new Contents(
            header,
            Contents.roles(header, sample, isKnown),
            new Numbers(cells, preamble.separator()),
            sample);
  }

  /**
   * Opens a file.
   *
   * @param isKnown tells a column name that the caller is looking for
   * @param expected describes such names, for when there are none
   */
  public static Sheet open(TextFile file, Predicate<String> isKnown, String expected)
      throws IOException {
    Predicate<String> isWanted = isKnown.or(file.renaming()::mentions);
    Sheet sheet = open(file, isWanted, lines -> Preamble.of(lines, isWanted, expected));
    if (sheet.head.header().stream().noneMatch(isKnown)) {
      sheet.close();
      throw unreadable(
          file,
          new InvalidInputException(
              "no header with " + expected + "; " + Renaming.advice(sheet.head.header())));
    }
    return sheet;
  }

  private static Sheet open(
      TextFile file, Predicate<String> isKnown, Function<List<String>, Preamble> finder)
      throws IOException {
    if (Files.isDirectory(file.path())) {
      throw new InvalidInputException("cannot read " + file.path() + ": it is a folder");
    }
    InputStream in = Files.newInputStream(file.path());
    try {
      return new Sheet(file, in, isKnown, finder);
    } catch (InvalidInputException e) {
      in.close();
      throw unreadable(file, e);
    }
  }

  /**
   * Opens a table of numbers with at least some columns, whose names may be anything or missing.
   */
  public static Sheet ofNumbers(TextFile file, int columns) throws IOException {
    return open(file, name -> true, lines -> PlainPreamble.of(lines, columns));
  }

  /** Returns all of such a file as {@link #open} finds. */
  public static Contents read(TextFile file, Predicate<String> isKnown, String expected)
      throws IOException {
    try (Sheet sheet = open(file, isKnown, expected)) {
      return sheet.holdAll();
    }
  }

  /**
   * Returns the first rows, and the column names, each with the unit that a row of units states.
   */
  public Contents head() {
    return head;
  }

  /** Returns all rows that are left, which {@link #next} still hands out. */
  public Contents holdAll() throws IOException {
    try {
      while (hold()) {
        if (held.size() > MAX_HELD_ROWS) {
          throw new InvalidInputException(
              "this job needs all rows at once, and the limit is " + MAX_HELD_ROWS);
        }
        if (held.size() % 10_000 == 0) {
          file.messages().progress("reading, " + held.size() + " rows" + share());
        }
      }
      return new Contents(head.header(), head.roles(), head.numbers(), List.copyOf(held));
    } catch (InvalidInputException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns the next row that is not empty. */
  public Optional<Row> next() throws IOException {
    try {
      return held.isEmpty() ? data() : Optional.of(held.remove());
    } catch (InvalidInputException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns a cell's finite value, or refuses the file. */
  public double number(Row row, int column) {
    requireWidth(row);
    double value = head.numbers().parse(row.cell(column));
    if (Double.isNaN(value)) {
      throw fault(
          row,
          "in column " + head.header().get(column) + ", " + head.numbers().fault(row.cell(column)));
    }
    return value;
  }

  /** Refuses a row with more cells than there are columns. */
  public void requireWidth(Row row) {
    int width = head.header().size();
    if (!row.isEmptyFrom(width)) {
      throw fault(row, "it has " + row.cells().size() + " cells for " + width + " columns");
    }
  }

  /** Returns the refusal of the file because of a row. */
  public InvalidInputException fault(Row row, String cause) {
    return new InvalidInputException(file.path() + ", line " + row.line() + ": " + cause);
  }

  /** Returns how much has been read, as text to follow a count of rows; empty for a pipe. */
  public String share() {
    return size > 0 ? " (" + 100 * text.bytesRead() / size + " %)" : "";
  }

  private List<String> header(Row names, int[] known) {
    Row units =
        !held.isEmpty() && isUnits(held.getFirst(), known) ? held.remove() : new Row(0, List.of());
    int width = names.cells().size();
    while (names.cell(width - 1).isEmpty() && isUnused(width - 1)) {
      width--;
    }
    return IntStream.range(0, width)
        .mapToObj(
            c -> {
              String name =
                  known.length > 0 && c == known[0] ? Preamble.name(names.cell(c)) : names.cell(c);
              String unit = Unit.isNone(units.cell(c)) ? "" : units.cell(c);
              return ((name.isEmpty() ? "column" + (c + 1) : name) + " " + unit).strip();
            })
        .toList();
  }

  private static boolean isUnits(Row row, int[] known) {
    List<String> cells = IntStream.range(0, row.cells().size()).mapToObj(row::cell).toList();
    return cells.stream().noneMatch(cell -> Doubles.tryParse(cell.replace(',', '.')) != null)
        && (Arrays.stream(known).anyMatch(c -> Unit.looksLikeOne(row.cell(c)))
            || cells.stream().allMatch(cell -> Unit.isNone(cell) || Unit.looksLikeOne(cell)));
  }

  private boolean isUnused(int column) {
    return held.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  private boolean hold() throws IOException {
    return data().map(held::add).orElse(false);
  }

  /** Returns the next row, unless it and all after it are totals. */
  private Optional<Row> data() throws IOException {
    while (!ended
        && (ahead.isEmpty() || (ahead.size() <= MAX_TOTALS && isTotal(ahead.getLast())))) {
      filled().ifPresentOrElse(ahead::add, this::end);
    }
    return Optional.ofNullable(ahead.poll());
  }

  private void end() {
    ended = true;
    for (Row total : ahead) {
      file.messages()
          .warn(
              "line "
                  + total.line()
                  + " of "
                  + file.path()
                  + " is taken for a closing total, and left out");
    }
    ahead.clear();
    if (text.usedWindows()) {
      file.messages()
          .warn(
              "the file is not UTF-8, so its text was read as Windows-1252; --encoding names another");
    }
  }

  private static boolean isTotal(Row row) {
    for (int c = 0; c < row.cells().size(); c++) {
      String cell = row.cell(c);
      if (!cell.isEmpty()) {
        return Character.isLetter(cell.charAt(0)) && TOTAL.matcher(cell).matches();
      }
    }
    return false;
  }

  private Optional<Row> filled() throws IOException {
    Optional<Row> row = records.next();
    while (row.isPresent() && row.get().isEmptyFrom(0)) {
      row = records.next();
    }
    return row;
  }

  private static InvalidInputException unreadable(TextFile file, InvalidInputException cause) {
    return new InvalidInputException(
        "cannot read " + file.path() + ": " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
