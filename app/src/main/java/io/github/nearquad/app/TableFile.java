package io.github.nearquad.app;

import com.google.common.primitives.Doubles;
import io.github.nearquad.Formula;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.output.Terminal;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A function as two columns of a file.
 *
 * @param xColumn the column of x, if it is not the first
 * @param column that of f, if it is not the second
 * @param isSigned whether x may be negative
 */
record TableFile(@Nullable String xColumn, @Nullable String column, boolean isSigned) {
  private static final int MAX_ROWS = 2_000_000;

  /**
   * A table whose x ascend.
   *
   * @param x the points
   * @param f the values
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Rows(double[] x, double[] f) {}

  /** Returns the rows, with a formula applied to each if there is one. */
  Rows read(Path path, EncodingOption encoding, @Nullable String formula, Terminal terminal)
      throws IOException {
    if (formula != null) {
      Formula.ofRows(
          formula, new double[0], new double[0]); // a wrong one is refused before the reading
    }
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    try (Sheet sheet = Sheet.ofNumbers(encoding.file(path, terminal), 2)) {
      Subcommand.require(sheet.head().header().size() >= 2, path + " needs two columns, x and f");
      List<Long> left = read(sheet, points, values);
      if (!left.isEmpty()) {
        terminal.warn(
            "left out "
                + Messages.count(left.size(), "row")
                + " with nan, the first in line "
                + left.get(0));
      }
    }
    double[] x = points.build().toArray();
    double[] y = values.build().toArray();
    if (x.length > 1 && x[0] > x[1]) {
      Doubles.reverse(x);
      Doubles.reverse(y);
    }
    double[] f = formula == null ? y : Formula.ofRows(formula, x, y);
    for (int i = 0; i < f.length; i++) {
      if (!Double.isFinite(f[i])) {
        throw new InvalidInputException(
            "the formula is " + f[i] + " in the row with x = " + x[i] + " and y = " + y[i]);
      }
    }
    return new Rows(x, f);
  }

  /** Reads rows whose x ascend or descend, and returns the lines of those with nan. */
  private List<Long> read(Sheet sheet, DoubleConsumer points, DoubleConsumer values)
      throws IOException {
    int ofX = xColumn == null ? 0 : sheet.head().column(xColumn);
    int ofF = column != null ? sheet.head().column(column) : ofX == 1 ? 0 : 1;
    List<Long> left = new ArrayList<>();
    double before = Double.NaN;
    double direction = Double.NaN;
    int count = 0;
    for (Optional<Row> next = sheet.next(); next.isPresent(); next = sheet.next()) {
      Row row = next.get();
      if (++count > MAX_ROWS) {
        throw sheet.fault(row, "the limit is " + MAX_ROWS + " rows");
      }
      if (Numbers.isNan(row.cell(ofX)) || Numbers.isNan(row.cell(ofF))) {
        left.add(row.line());
        continue;
      }
      double x = sheet.number(row, ofX);
      boolean isNegative = x < 0 && !isSigned;
      if (isNegative || x == before || (x - before) * direction < 0) {
        throw sheet.fault(
            row,
            "x = "
                + x
                + (isNegative
                    ? " is negative"
                    : x == before
                        ? " is repeated"
                        : " is "
                            + (x < before ? "below" : "above")
                            + " the row before; sort the table by x"));
      }
      points.accept(x);
      values.accept(sheet.number(row, ofF));
      direction = Math.signum(x - before);
      before = x;
    }
    return left;
  }
}
