package io.github.nearquad.survey.internal.places;

import io.github.nearquad.earth.internal.inversion.Ties;
import java.util.List;

/**
 * A place in metres.
 *
 * @param x east, or along a line
 * @param y north, or 0 on a line
 */
public record Place(double x, double y) {
  /** The place of a row that has none. */
  public static final Place NOWHERE = new Place(Double.NaN, Double.NaN);

  public boolean isKnown() {
    return Math.abs(x) < 1e12 && Math.abs(y) < 1e12;
  }

  public double distanceTo(Place other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** Returns the usual distance between neighbours: on a map, between the lines. */
  public static double spacing(List<Place> places) {
    return Ties.of(
            places.stream().mapToDouble(Place::x).toArray(),
            places.stream().mapToDouble(Place::y).toArray())
        .spacing();
  }
}
