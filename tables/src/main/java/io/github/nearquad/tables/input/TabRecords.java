package io.github.nearquad.tables.input;

import com.google.common.base.Splitter;
import com.google.common.io.CharSource;
import io.github.nearquad.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a tab-separated file. A meter writes its notes as they were typed, and a spreadsheet puts
 * some in quotes. So quotes count only where they enclose a whole cell that has no tab; any other
 * is text, such as a ditto mark or inches.
 */
final class TabRecords implements Records {
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"");
  private static final Pattern OPEN = Pattern.compile("\"(?:[^\"]++|\"\")++");
  private static final int MAX_CELLS = 16_384;

  /** How many lines a quoted note may run over. */
  private static final int MAX_NOTE_LINES = 100;

  private final BufferedReader reader;
  private final List<String> ahead = new ArrayList<>();
  private long line;

  TabRecords(CharSource text, Preamble preamble) throws IOException {
    reader = text.openBufferedStream();
    line = preamble.headerLine() - 1L;
  }

  @Override
  public Optional<Row> next() throws IOException {
    if (peek(0) == null) {
      return Optional.empty();
    }
    long start = line + 1;
    List<String> cells = new ArrayList<>(split(take()));
    boolean grown = true;
    while (grown && cells.size() <= MAX_CELLS) {
      String last = cells.get(cells.size() - 1);
      grown = last.startsWith("\"") && OPEN.matcher(last).matches() && closeNote(cells);
    }
    if (cells.size() > MAX_CELLS) {
      throw new InvalidInputException("line " + start + " has more than " + MAX_CELLS + " cells");
    }
    cells.replaceAll(TabRecords::unquoted);
    return Optional.of(new Row(start, cells));
  }

  /** Joins the next lines to the last cell, if they close its quote before any tab. */
  private boolean closeNote(List<String> cells) throws IOException {
    StringBuilder note = new StringBuilder(cells.get(cells.size() - 1));
    for (int count = 0; count < MAX_NOTE_LINES; count++) {
      String next = peek(count);
      List<String> more = next == null ? List.of() : split(next);
      if (more.isEmpty() || (more.get(0).equals("\"") && more.size() > 1)) {
        return false;
      }
      note.append('\n').append(more.get(0));
      if (QUOTED.matcher(note).matches()) {
        cells.set(cells.size() - 1, note.toString());
        cells.addAll(more.subList(1, more.size()));
        ahead.subList(0, count + 1).clear();
        line += count + 1;
        return true;
      }
      if (more.size() > 1) {
        return false;
      }
    }
    return false;
  }

  private static List<String> split(String text) {
    return Splitter.on('\t').splitToList(text);
  }

  private static String unquoted(String cell) {
    Matcher quoted = cell.startsWith("\"") ? QUOTED.matcher(cell) : null;
    return quoted != null && quoted.matches() ? quoted.group(1).replace("\"\"", "\"") : cell;
  }

  private @Nullable String peek(int index) throws IOException {
    if (index == ahead.size()) {
      String next = reader.readLine();
      if (next == null) {
        return null;
      }
      ahead.add(next);
    }
    return ahead.get(index);
  }

  private String take() {
    line++;
    return ahead.remove(0);
  }
}
