package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;

/** Counts the readings of a file that are left out or disputed, and names the first of each. */
final class Omissions {
  private final Stations stations;
  private long leftOut;
  private long disputed;
  private String firstLeftOut = "";
  private String firstDisputed = "";

  Omissions(Stations stations) {
    this.stations = stations;
  }

  void add(Row row, Stations.Sounded readings) {
    if (leftOut == 0 && !readings.leftOut().isEmpty()) {
      Column column = readings.leftOut().get(0);
      Numbers numbers = stations.head().numbers();
      String cell = row.cell(column.index());
      double value = numbers.parse(cell);
      firstLeftOut =
          column.place(row)
              + ": "
              + (Double.isNaN(value)
                  ? numbers.fault(cell)
                  : cell
                      + (Numbers.isDummy(value) ? " marks a missing value" : " is not positive"));
    }
    if (disputed == 0 && !readings.disputed().isEmpty()) {
      firstDisputed = readings.disputed().get(0).place(row);
    }
    leftOut += readings.leftOut().size();
    disputed += readings.disputed().size();
  }

  void report(Messages messages) {
    if (leftOut > 0) {
      String kind = stations.haveErrors() ? "missing reading" : "missing, zero or negative reading";
      messages.warn(
          "left out " + Messages.count(leftOut, kind) + "; the first is at " + firstLeftOut);
    }
    if (disputed > 0) {
      messages.warn(
          "a coil's conductivity and its _quad column disagree in "
              + Messages.count(disputed, "reading")
              + "; the first is at "
              + firstDisputed
              + ", which is the one fitted");
    }
  }
}
