package io.github.nearquad.survey.internal.places;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Degrees;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The columns that say where a row is. Latitude and longitude become metres from the first fix. */
public final class Positions {
  private static final double METRES_PER_DEGREE = 111_195;

  /** Two walks with a GPS receiver are rarely closer than this, in metres. */
  private static final double LEAST_FOR_GPS = 1;

  /** The kinds of position, from the most preferred. */
  public enum Kind {
    PLANE,
    GLOBE,
    DISTANCE,
    X,
    Y
  }

  private final Kind kind;
  private final List<Column> columns;
  private final Numbers numbers;

  /** The latitude and longitude of the first fix, which tables that are compared share. */
  private final double[] origin;

  private Positions(Kind kind, List<Column> columns, Numbers numbers, double[] origin) {
    this.kind = kind;
    this.columns = columns;
    this.numbers = numbers;
    this.origin = origin;
  }

  /** Returns all that a table has. One that does not change from row to row comes last. */
  public static List<Positions> allIn(Contents table) {
    List<String> header = table.header();
    Optional<Column> x = Column.ofLengths(header, "x|xcoord|easting");
    Optional<Column> y = Column.ofLengths(header, "y|ycoord|northing");
    Map<Kind, List<Optional<Column>>> candidates =
        ImmutableMap.of(
            Kind.PLANE, List.of(x, y),
            Kind.GLOBE,
                List.of(column(Degrees.LONGITUDE, header), column(Degrees.LATITUDE, header)),
            Kind.DISTANCE, List.of(Column.ofLengths(header, "distance")),
            Kind.X, List.of(x),
            Kind.Y, List.of(y));
    return candidates.entrySet().stream()
        .filter(each -> each.getValue().stream().allMatch(Optional::isPresent))
        .map(
            each ->
                new Positions(
                    each.getKey(),
                    each.getValue().stream().map(Optional::orElseThrow).toList(),
                    table.numbers(),
                    new double[] {Double.NaN, Double.NaN}))
        .sorted(
            Comparator.comparingLong(
                each ->
                    -table.rows().stream()
                        .map(each::of)
                        .filter(Place::isKnown)
                        .distinct()
                        .limit(2)
                        .count()))
        .toList();
  }

  /**
   * Returns how far from a survey's rows their partners in another table may lie: as far as is
   * given, or else halfway to the next row or line.
   */
  public double reach(List<Place> survey, @Nullable Double given) {
    return given == null
        ? Math.max(0.501 * Place.spacing(survey), kind == Kind.GLOBE ? LEAST_FOR_GPS : 0)
        : Ranges.check("--within", given, 0, 1e7, " m");
  }

  /** Returns the best that a table has. */
  public static Optional<Positions> in(Contents table) {
    return allIn(table).stream().findFirst();
  }

  /**
   * Returns the best kind that two tables both have, for each in turn and in one frame; or none.
   */
  public static List<Positions> inBoth(Contents first, Contents second) {
    List<Positions> others = allIn(second);
    for (Positions one : allIn(first)) {
      for (Positions other : others) {
        if (one.kind == other.kind) {
          return List.of(one, new Positions(other.kind, other.columns, other.numbers, one.origin));
        }
      }
    }
    return List.of();
  }

  private static Optional<Column> column(Degrees axis, List<String> header) {
    return axis.columnIn(header).stream()
        .mapToObj(c -> new Column(c, header.get(c), 1))
        .findFirst();
  }

  public Kind kind() {
    return kind;
  }

  public List<Column> columns() {
    return columns;
  }

  public boolean isMap() {
    return columns.size() == 2;
  }

  public List<Place> of(Contents table) {
    return table.rows().stream().map(this::of).toList();
  }

  public Place of(Row row) {
    Place place =
        kind == Kind.GLOBE
            ? projected(row)
            : new Place(
                columns.get(0).value(row, numbers),
                isMap() ? columns.get(1).value(row, numbers) : 0);
    return place.isKnown() ? place : Place.NOWHERE;
  }

  private Place projected(Row row) {
    double longitude = Degrees.LONGITUDE.parse(row.cell(columns.get(0).index()));
    double latitude = Degrees.LATITUDE.parse(row.cell(columns.get(1).index()));
    if (!Degrees.isFix(latitude, longitude)) {
      return Place.NOWHERE;
    }
    if (Double.isNaN(origin[0])) {
      origin[0] = latitude;
      origin[1] = longitude;
    }
    return at(longitude, latitude);
  }

  /** Returns the place of a pair of coordinates, as the file states them. */
  public Place at(double east, double north) {
    if (kind != Kind.GLOBE) {
      return new Place(east / columns.get(0).perSi(), north / columns.get(1).perSi());
    }
    return new Place(
        METRES_PER_DEGREE
            * Math.IEEEremainder(east - origin[1], 360)
            * Math.cos(Math.toRadians(north)),
        METRES_PER_DEGREE * (north - origin[0]));
  }

  /**
   * Returns a place in the file's coordinates, on a grid that is true to shape at the first fix.
   */
  public Place coordinates(Place place) {
    return kind == Kind.GLOBE
        ? new Place(
            origin[1] + place.x() / (METRES_PER_DEGREE * Math.cos(Math.toRadians(origin[0]))),
            origin[0] + place.y() / METRES_PER_DEGREE)
        : new Place(place.x() * columns.get(0).perSi(), place.y() * columns.get(1).perSi());
  }

  /** Returns what to say of a table whose latitudes and longitudes are not all there. */
  public static Optional<String> unplacedIn(Contents table) {
    return allIn(table).stream()
        .filter(each -> each.kind == Kind.GLOBE)
        .findFirst()
        .flatMap(
            globe ->
                Degrees.warning(
                    table.rows().stream().filter(row -> !globe.of(row).isKnown()).count()));
  }

  /** Returns the names of the columns. */
  @Override
  public String toString() {
    return columns.stream().map(Column::name).collect(joining(" and "));
  }
}
