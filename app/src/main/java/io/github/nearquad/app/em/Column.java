package io.github.nearquad.app.em;

import io.github.nearquad.app.input.Numbers;
import io.github.nearquad.app.input.Row;

/**
 * A column of numbers.
 *
 * @param index its place in the header
 * @param name its header cell
 * @param perSi how many of its unit make one SI unit
 */
record Column(int index, String name, double perSi) {
  /** Returns the value in SI, or NaN. */
  double value(Row row, Numbers numbers) {
    return numbers.parse(row.cell(index)) / perSi;
  }

  String place(Row row) {
    return "line " + row.line() + ", column " + name;
  }
}
