package io.github.nearquad.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import io.github.nearquad.tables.output.Layout;
import io.github.nearquad.tables.output.WholeFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Where a command's result goes, and in which format: standard output, or a {@link WholeFile}. */
public final class Destination implements Closeable {
  /** A larger table is aligned for any double, and not to its own widest cells. */
  private static final int MEASURED_CELLS = 50_000;

  private final Terminal terminal;
  private final @Nullable WholeFile file;
  private final Format format;

  /** Opens a file, or standard output if the path is null. */
  public Destination(Terminal terminal, @Nullable Path path, Format format) throws IOException {
    this.terminal = terminal;
    this.format = format;
    file = path == null ? null : new WholeFile(path);
    Optional.ofNullable(path)
        .flatMap(Format::suggestedBy)
        .filter(suggested -> suggested != format && format != Format.GEOJSON)
        .ifPresent(
            suggested ->
                terminal.warn(
                    "%s gets %s, whatever its name; add --format %s"
                        .formatted(
                            path,
                            format == Format.TABLE ? "a plain table" : format,
                            Ascii.toLowerCase(suggested.name()))));
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Writes a part of the result. */
  public void write(String text) throws IOException {
    if (file == null) {
      terminal.print(text);
    } else {
      file.stream().write(text.getBytes(UTF_8));
    }
  }

  /** Writes the last part of the result, and keeps the whole. */
  public void finish(String text) throws IOException {
    write(text);
    if (file != null) {
      file.commit();
    }
  }

  /** Writes a table as the whole result. */
  public void table(List<String> columns, List<List<Cell>> rows) throws IOException {
    Layout layout =
        format.layout(
            columns, (long) rows.size() * columns.size() > MEASURED_CELLS ? List.of() : rows);
    write(layout.head());
    int block = Math.max(1, MEASURED_CELLS / columns.size() / 4);
    for (int from = 0; from < rows.size(); from += block) {
      terminal.progress("writing row " + (from + 1) + " of " + rows.size());
      write(layout.rows(rows.subList(from, Math.min(rows.size(), from + block)), from == 0));
    }
    finish(layout);
  }

  /** Writes the end of a table, and keeps the whole. */
  public void finish(Layout layout) throws IOException {
    finish(layout.tail());
    layout.warning().ifPresent(terminal::warn);
  }

  /** Returns rows that are spelled only as they are written. */
  public static List<List<Cell>> lazily(int count, IntFunction<List<Cell>> row) {
    return Lists.transform(ContiguousSet.closedOpen(0, count).asList(), row::apply);
  }

  /** Writes named values, in the map's order, as the whole result. */
  public void values(Map<String, Cell> values) throws IOException {
    finish(format.single(List.copyOf(values.keySet()), List.copyOf(values.values())));
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
