package io.github.nearquad.tables.output;

import com.google.common.collect.Lists;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.tables.input.Degrees;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** RFC 7946: a point for each row, whose cells are its properties. One with no fix has no place. */
final class GeoJsonLayout implements Layout {
  private final JsonLayout properties;
  private final int latitude;
  private final int longitude;
  private final LongAdder unplaced = new LongAdder();

  GeoJsonLayout(List<String> columns) {
    properties = new JsonLayout(columns);
    latitude = Degrees.LATITUDE.columnIn(columns).orElseThrow(GeoJsonLayout::refusal);
    longitude = Degrees.LONGITUDE.columnIn(columns).orElseThrow(GeoJsonLayout::refusal);
  }

  static InvalidInputException refusal() {
    return new InvalidInputException(
        "GeoJSON needs columns of latitude and longitude; for x and y, load the CSV as points");
  }

  @Override
  public String head() {
    return "{\"type\": \"FeatureCollection\", \"features\": [";
  }

  @Override
  public String rows(List<List<Cell>> rows, boolean first) {
    return JsonLayout.elements(Lists.transform(rows, this::feature), first);
  }

  @Override
  public String tail() {
    return "\n]}\n";
  }

  @Override
  public Optional<String> warning() {
    return Degrees.warning(unplaced.sum());
  }

  private String feature(List<Cell> row) {
    double north = Degrees.LATITUDE.parse(row.get(latitude).text());
    double east = Degrees.LONGITUDE.parse(row.get(longitude).text());
    unplaced.add(Degrees.isFix(north, east) ? 0 : 1);
    String point =
        Degrees.isFix(north, east)
            ? "{\"type\": \"Point\", \"coordinates\": ["
                + Cell.of(east).text()
                + ", "
                + Cell.of(north).text()
                + "]}"
            : "null";
    return "{\"type\": \"Feature\", \"geometry\": "
        + point
        + ", \"properties\": "
        + properties.object(row)
        + "}";
  }
}
