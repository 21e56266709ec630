package io.github.nearquad.app;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Samples;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Sheet;
import io.github.nearquad.tables.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads samples, moments and tables of a function. */
final class DataFiles {
  private static final int MAX_MOMENTS = 600;
  private static final int PROGRESS_ROWS = 1 << 16;

  private DataFiles() {}

  /** Returns samples that stream from a file, each time that they are asked for. */
  static Samples samples(TextFile file, @Nullable String column, @Nullable String weights) {
    return sink -> {
      try (Sheet sheet = Sheet.ofNumbers(file, 1)) {
        int masses = weights == null ? -1 : sheet.head().column(weights);
        int values = column == null ? onlyColumn(sheet, masses) : sheet.head().column(column);
        long count = 0;
        for (Optional<Row> next = sheet.next(); next.isPresent(); next = sheet.next()) {
          Row row = next.get();
          double mass = masses < 0 ? 1 : sheet.number(row, masses);
          if (mass < 0) {
            throw sheet.fault(row, "the weight " + mass + " is negative");
          }
          sink.accept(sheet.number(row, values), mass);
          if (++count % PROGRESS_ROWS == 0) {
            file.messages().progress(count + " rows" + sheet.share());
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** Returns the moments as they are written, from the only column or the one that is named so. */
  static List<String> moments(TextFile file, @Nullable String column) throws IOException {
    try (Sheet sheet = Sheet.ofNumbers(file, 1)) {
      List<String> names = Lists.transform(sheet.head().header(), Ascii::toLowerCase);
      int index =
          column != null
              ? sheet.head().column(column)
              : names.contains("power")
                  ? names.indexOf("power")
                  : names.size() == 2 && holdsNumbers(sheet.head(), 1) ? 1 : onlyColumn(sheet, -1);
      List<String> moments = new ArrayList<>();
      for (Optional<Row> row = sheet.next(); row.isPresent(); row = sheet.next()) {
        if (moments.size() == MAX_MOMENTS) {
          throw sheet.fault(row.get(), "the limit is " + MAX_MOMENTS + " moments");
        }
        sheet.requireWidth(row.get());
        moments.add(sheet.head().numbers().withPoint(row.get().cell(index)));
      }
      return moments;
    }
  }

  private static int onlyColumn(Sheet sheet, int except) {
    int[] candidates =
        IntStream.range(0, sheet.head().header().size())
            .filter(
                c ->
                    c != except
                        && (sheet.head().header().size() == 1 || holdsNumbers(sheet.head(), c)))
            .toArray();
    if (candidates.length != 1) {
      throw new InvalidInputException(
          "choose a column with --column; there are " + String.join(", ", sheet.head().header()));
    }
    return candidates[0];
  }

  private static boolean holdsNumbers(Contents head, int column) {
    return head.rows().stream()
        .anyMatch(row -> !Double.isNaN(head.numbers().parse(row.cell(column))));
  }
}
