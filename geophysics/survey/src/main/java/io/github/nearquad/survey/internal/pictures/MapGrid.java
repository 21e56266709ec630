package io.github.nearquad.survey.internal.pictures;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.github.nearquad.survey.internal.places.Nearest;
import io.github.nearquad.survey.internal.places.Place;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The ground that a map covers. A cell of it shows the nearest sounding, and is blank where none is
 * within about the spacing of the lines.
 */
final class MapGrid {
  /** Larger coordinates are shown from a round origin, to keep their labels short. */
  private static final double LONG_LABEL = 10_000;

  final Extent east;
  final Extent north;
  private final List<Spot> spots;
  private final double reach;

  /** A range of one coordinate. */
  record Extent(double low, double high) {
    /** Returns the range of all values but those of a stray fix, far from the rest. */
    static Extent of(double[] values) {
      double low = Canvas.quantile(Arrays.stream(values), 2);
      double high = Canvas.quantile(Arrays.stream(values), 98);
      double slack = 3 * (high - low) + 100;
      DoubleSummaryStatistics near =
          Arrays.stream(values)
              .filter(v -> v >= low - slack && v <= high + slack)
              .summaryStatistics();
      return new Extent(near.getMin(), near.getMax());
    }

    double length() {
      return high - low;
    }

    Extent widened(double margin, double least) {
      double more = Math.max(margin, (least - length()) / 2);
      return new Extent(low - more, high + more);
    }

    double origin() {
      double round = Math.pow(10, Math.max(0, Math.floor(Math.log10(length()))));
      return Math.max(-low, high) < LONG_LABEL ? 0 : round * Math.floor(low / round);
    }

    Axis axis(int from, int to) {
      return new Axis(low - origin(), high - origin(), from, to);
    }

    String title(String direction) {
      return direction
          + (origin() == 0 ? "" : " of " + Canvas.label(BigDecimal.valueOf(origin())))
          + " (m)";
    }
  }

  MapGrid(List<Spot> spots) {
    this.spots = spots;
    Extent x = Extent.of(spots.stream().mapToDouble(spot -> spot.place().x()).toArray());
    Extent y = Extent.of(spots.stream().mapToDouble(spot -> spot.place().y()).toArray());
    double size = Math.max(1, Math.max(x.length(), y.length()));
    reach =
        Doubles.constrainToRange(
            0.85 * Place.spacing(Lists.transform(spots, Spot::place)), size / 120, size / 3);
    east = x.widened(1.5 * reach, size / 3);
    north = y.widened(1.5 * reach, size / 3);
  }

  /**
   * Returns the spot that each cell shows, or −1, row by row from the north.
   *
   * @param warp gives the place that a cell's centre stands for
   */
  int[] nearest(int width, int height, UnaryOperator<Place> warp) {
    Nearest nearest = new Nearest(spots.stream().map(Spot::place).toList());
    Axis x = new Axis(east.low, east.high, 0, width);
    Axis y = new Axis(north.low, north.high, height, 0);
    int[] shown = new int[width * height];
    Arrays.setAll(
        shown,
        cell ->
            nearest.to(
                warp.apply(
                    new Place(
                        x.value(cell % width + 0.5), y.value(Math.floorDiv(cell, width) + 0.5))),
                reach));
    return shown;
  }
}
