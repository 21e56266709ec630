package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Unit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of numbers.
 *
 * @param index its place in the header
 * @param name its header cell
 * @param perSi how many of its unit make one SI unit
 */
public record Column(int index, String name, double perSi) {
  private static final Pattern UNIT =
      Pattern.compile("(?i).*?([\\h_(\\[]+(?:[ckm]?m|ft|feet|[mdµu]?S/c?m)[)\\]]?)");

  /** Returns the value in SI, or NaN. */
  public double value(Row row, Numbers numbers) {
    return numbers.parse(row.cell(index)) / perSi;
  }

  /**
   * Returns the same for a measurement, which is also missing where a dummy such as −9999 stands.
   */
  public double reading(Row row, Numbers numbers) {
    double number = numbers.parse(row.cell(index));
    return Numbers.isDummy(number) ? Double.NaN : number / perSi;
  }

  /** Returns whether such a dummy stands in a row. */
  public boolean hasDummy(Row row, Numbers numbers) {
    return Numbers.isDummy(numbers.parse(row.cell(index)));
  }

  /** Returns the value in SI, which the row cannot do without. */
  double required(Row row, Numbers numbers) throws BadRowException {
    double value = value(row, numbers);
    if (Double.isNaN(value)) {
      throw new BadRowException(place(row) + ": " + numbers.fault(row.cell(index)));
    }
    return value;
  }

  BadRowException impossible(Row row, String why) {
    return new BadRowException(place(row) + ": " + row.cell(index) + " " + why);
  }

  public String place(Row row) {
    return "line " + row.line() + ", column " + name;
  }

  /** Returns this for a quantity of which each SI unit of this one gives so much. */
  Column over(double factor) {
    return new Column(index, name, perSi / factor);
  }

  /**
   * Returns the first column of lengths whose name is a match for a pattern, and perhaps a unit.
   */
  public static Optional<Column> ofLengths(List<String> header, String stem) {
    return of(header, stem, Unit.LENGTH);
  }

  /** Returns the column that the user has named, in the unit that its name ends in, if any. */
  public static Column named(Contents table, String given, Unit unit) {
    int index = table.column(given);
    String name = table.header().get(index);
    Matcher stated = UNIT.matcher(name);
    return new Column(index, name, unit.require(stated.matches() ? stated.group(1) : "", name));
  }

  /** Returns the same for any kind of quantity. */
  public static Optional<Column> of(List<String> header, String stem, Unit unit) {
    Pattern pattern = Pattern.compile("(?i)(?:" + stem + ")(\\W.*|_.*|)");
    for (int c = 0; c < header.size(); c++) {
      Matcher name = pattern.matcher(header.get(c));
      OptionalDouble perSi = name.matches() ? unit.perSi(name.group(1)) : OptionalDouble.empty();
      if (perSi.isPresent()) {
        return Optional.of(new Column(c, header.get(c), perSi.getAsDouble()));
      }
    }
    return Optional.empty();
  }
}
