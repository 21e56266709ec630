package io.github.nearquad.tables.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes a table that is in memory. */
public final class Tables {
  private static final int BLOCK = 1000;

  private Tables() {}

  /** Returns a table's rows, which are spelled only as they are written. */
  public static List<List<Cell>> cells(Contents table) {
    return Lists.transform(
        table.rows(),
        row ->
            Streams.zip(table.plain(row).stream(), table.roles().stream(), Tables::cell).toList());
  }

  private static Cell cell(String text, Role role) {
    return text.equals("true") || text.equals("false")
        ? Cell.of(text.equals("true"))
        : Cell.passed(text, role);
  }

  /** Writes a file whole or not at all: as JSON or GeoJSON if its name ends so, and else as CSV. */
  public static void write(Contents table, Path path) throws IOException {
    Layout layout = Format.suggestedBy(path).orElse(Format.CSV).layout(table.header(), List.of());
    try (WholeFile file = new WholeFile(path)) {
      file.stream().write(layout.head().getBytes(UTF_8));
      List<List<List<Cell>>> blocks = Lists.partition(cells(table), BLOCK);
      for (int b = 0; b < blocks.size(); b++) {
        Interrupts.check();
        file.stream().write(layout.rows(blocks.get(b), b == 0).getBytes(UTF_8));
      }
      file.stream().write(layout.tail().getBytes(UTF_8));
      file.commit();
    }
  }
}
