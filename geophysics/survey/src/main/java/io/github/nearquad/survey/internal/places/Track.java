package io.github.nearquad.survey.internal.places;

import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The distance along a survey line: a {@code distance} column, or else the path through the rows'
 * positions, or else the row's number.
 */
public final class Track {
  private final @Nullable Positions positions;
  private Place before = Place.NOWHERE;
  private double distance;

  public Track(Contents table) {
    List<Positions> all = Positions.allIn(table);
    positions =
        Stream.concat(
                all.stream().filter(each -> each.kind() == Positions.Kind.DISTANCE), all.stream())
            .findFirst()
            .orElse(null);
  }

  public String label() {
    return positions == null ? "station" : "distance (m)";
  }

  /** Returns the next row's distance. A row without a position stays where the last one was. */
  public double advance(Row row) {
    if (positions == null) {
      return ++distance;
    }
    Place here = positions.of(row);
    if (here.isKnown()) {
      distance =
          !positions.isMap()
              ? here.x()
              : distance + (before.isKnown() ? here.distanceTo(before) : 0);
      before = here;
    }
    return distance;
  }
}
