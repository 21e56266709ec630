package io.github.nearquad.app.em;

import com.google.common.base.Ascii;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.input.Numbers;
import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.input.Sheet;
import io.github.nearquad.app.input.Unit;
import io.github.nearquad.earth.Earth;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** EMagPy's model layout: {@code layer1..layerN} and {@code depth1..depth(N−1)}, or from 0. */
final class ModelColumns {
  static final String EXPECTED = "columns layer1..layerN and depth1..depth(N-1)";

  private static final Pattern NAME =
      Pattern.compile(
          "(layer|depth)[\\h_.-]*(\\d{1,9}+)(?![\\d.])(.*)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private final List<Column> layers;
  private final List<Column> depths;
  private final Numbers numbers;

  ModelColumns(Sheet sheet) {
    numbers = sheet.numbers();
    layers = series(sheet.header(), "layer", Unit.CONDUCTIVITY);
    depths = series(sheet.header(), "depth", Unit.LENGTH);
    if (layers.size() > Earth.MAX_LAYERS) {
      throw new InvalidInputException(
          "the file has " + layers.size() + " layers; the limit is " + Earth.MAX_LAYERS);
    }
    if (depths.size() != layers.size() - 1) {
      throw new InvalidInputException(
          "the file has %s layer and %s depth columns; expected %s, as the last layer has no bottom"
              .formatted(layers.size(), depths.size(), EXPECTED));
    }
  }

  static boolean isKnown(String name) {
    return NAME.matcher(name).matches();
  }

  List<Column> all() {
    return Stream.concat(layers.stream(), depths.stream()).toList();
  }

  int layerCount() {
    return layers.size();
  }

  /** Reads a row's model in SI. */
  void read(Row row, double[] conductivities, double[] thicknesses) throws BadRowException {
    for (int j = 0; j < conductivities.length; j++) {
      conductivities[j] = number(layers.get(j), row);
      if (conductivities[j] < 0 || conductivities[j] > Earth.MAX_CONDUCTIVITY) {
        throw impossible(
            layers.get(j),
            row,
            conductivities[j] < 0 ? "is negative" : "is above any metal's conductivity");
      }
    }
    double above = 0;
    for (int j = 0; j < thicknesses.length; j++) {
      double depth = number(depths.get(j), row);
      if (depth <= above) {
        throw impossible(
            depths.get(j),
            row,
            "is not below " + (j == 0 ? "the surface" : depths.get(j - 1).name()));
      }
      if (depth > Earth.MAX_THICKNESS) {
        throw impossible(depths.get(j), row, "is deeper than the earth");
      }
      thicknesses[j] = depth - above;
      above = depth;
    }
  }

  private double number(Column column, Row row) throws BadRowException {
    double value = column.value(row, numbers);
    if (Double.isNaN(value)) {
      throw new BadRowException(column.place(row) + ": " + numbers.fault(row.cell(column.index())));
    }
    return value;
  }

  private static BadRowException impossible(Column column, Row row, String why) {
    return new BadRowException(column.place(row) + ": " + row.cell(column.index()) + " " + why);
  }

  private static List<Column> series(List<String> header, String stem, Unit unit) {
    TreeMap<Integer, List<Suffixed>> byNumber = new TreeMap<>();
    for (int c = 0; c < header.size(); c++) {
      Matcher name = NAME.matcher(header.get(c));
      if (name.matches() && Ascii.equalsIgnoreCase(name.group(1), stem)) {
        byNumber
            .computeIfAbsent(Integer.parseInt(name.group(2)), number -> new ArrayList<>())
            .add(new Suffixed(c, header.get(c), name.group(3)));
      }
    }
    int next = byNumber.containsKey(0) ? 0 : 1;
    for (int number : byNumber.keySet()) {
      if (number != next++) {
        throw new InvalidInputException(
            "the file has " + stem + number + " but no " + stem + (next - 1));
      }
    }
    return byNumber.values().stream().map(candidates -> Suffixed.choose(candidates, unit)).toList();
  }
}
