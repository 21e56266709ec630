package io.github.nearquad.tables.output;

import io.github.nearquad.tables.Messages;
import java.util.Arrays;
import java.util.List;

/** Columns padded with blanks. Without a sample of rows, each is wide enough for any double. */
final class AlignedLayout implements Layout {
  private static final int DOUBLE_WIDTH = 24;

  private final List<String> columns;
  private final int[] widths;

  AlignedLayout(List<String> columns, List<List<Cell>> sample) {
    this.columns = columns;
    widths =
        columns.stream()
            .mapToInt(name -> Math.max(name.length(), sample.isEmpty() ? DOUBLE_WIDTH : 0))
            .toArray();
    for (List<Cell> row : sample) {
      Arrays.setAll(widths, c -> Math.max(widths[c], row.get(c).text().length()));
    }
  }

  @Override
  public String head() {
    return rows(List.of(columns.stream().map(Cell::of).toList()), true);
  }

  @Override
  public String rows(List<List<Cell>> rows, boolean first) {
    StringBuilder text = new StringBuilder();
    for (List<Cell> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        Cell cell = row.get(c);
        String shown = cell.literal() ? cell.text() : Messages.printable(cell.text());
        line.append(shown).append(" ".repeat(Math.max(0, widths[c] - shown.length()) + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
