package io.github.nearquad.app.em;

import com.google.common.base.Ascii;
import io.github.nearquad.app.input.Numbers;
import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.input.Unit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The distance along a survey line: a {@code distance} column, or else the path through {@code x}
 * and {@code y}, or else the row's number.
 */
final class Track {
  private static final Pattern NAME =
      Pattern.compile("(?i)(distance|x|y|easting|northing)(\\W.*|_m|)");

  private final Numbers numbers;
  private final Map<String, Column> columns = new HashMap<>();
  private double[] before = {};
  private double distance;

  Track(List<String> header, Numbers numbers) {
    this.numbers = numbers;
    for (int c = 0; c < header.size(); c++) {
      Matcher name = NAME.matcher(header.get(c));
      if (name.matches() && Unit.LENGTH.perSi(name.group(2)).isPresent()) {
        String axis =
            Ascii.toLowerCase(name.group(1)).replace("easting", "x").replace("northing", "y");
        columns.putIfAbsent(axis, new Column(c, axis, Unit.LENGTH.require(name.group(2), axis)));
      }
    }
    if (columns.containsKey("distance")) {
      columns.keySet().retainAll(Set.of("distance"));
    }
  }

  String label() {
    return columns.isEmpty() ? "station" : "distance (m)";
  }

  /** Returns the next row's distance. A row without a position stays where the last one was. */
  double advance(Row row) {
    if (columns.isEmpty()) {
      return ++distance;
    }
    double[] here =
        columns.values().stream().mapToDouble(column -> column.value(row, numbers)).toArray();
    if (Arrays.stream(here).allMatch(coordinate -> Math.abs(coordinate) < 1e12)) {
      if (here.length == 1) {
        distance = here[0];
      } else if (before.length > 0) {
        distance += Math.hypot(here[0] - before[0], here[1] - before[1]);
      }
      before = here;
    }
    return distance;
  }
}
