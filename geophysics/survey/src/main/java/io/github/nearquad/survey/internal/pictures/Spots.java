package io.github.nearquad.survey.internal.pictures;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.places.Place;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.survey.internal.places.Track;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a survey for its pictures. A large one is thinned evenly, so memory stays fixed. */
public final class Spots {
  /** The most values that are kept. */
  private static final int MAX_VALUES = 1_200_000;

  private static final double[] NONE = {};

  private final Numbers numbers;
  private final Track track;
  private final @Nullable Positions positions;
  private final @Nullable Column elevation;
  private final List<String> coils;
  private final int width;
  private List<Spot> spots = new ArrayList<>();
  private long seen;
  private long stride = 1;

  private Spots(Contents table, int width, List<String> coils) {
    this.width = width;
    this.coils = coils;
    numbers = table.numbers();
    track = new Track(table);
    positions = Positions.allIn(table).stream().filter(Positions::isMap).findFirst().orElse(null);
    elevation = Column.ofLengths(table.header(), "elevation|elev").orElse(null);
  }

  /** Returns none yet, for models of so many layers. */
  public static Spots ofModels(Contents table, int layers) {
    return new Spots(table, layers, List.of());
  }

  /** Returns none yet, for the apparent conductivities of some coils. */
  public static Spots ofReadings(Contents table, List<String> coils) {
    return new Spots(table, coils.size(), coils);
  }

  public void add(Row row, Earth earth, double misfit, double doi) {
    add(row, earth.conductivities(), earth.depths(), misfit, doi);
  }

  /** Adds a row's readings; or with none, a row that has no result. */
  public void add(Row row, double... readings) {
    add(row, readings, NONE, Double.NaN, Double.NaN);
  }

  private void add(Row row, double[] values, double[] depths, double misfit, double doi) {
    double distance = track.advance(row);
    if (seen++ % stride == 0) {
      double ground = elevation == null ? Double.NaN : elevation.reading(row, numbers);
      spots.add(
          new Spot(
              positions == null ? Place.NOWHERE : positions.of(row),
              distance,
              Math.abs(ground) < 1e5 ? ground : Double.NaN,
              values,
              depths,
              misfit,
              doi));
    }
    if (spots.size() == MAX_VALUES / (width + 5) / 2 * 2) {
      spots = new ArrayList<>(Lists.transform(Lists.partition(spots, 2), pair -> pair.get(0)));
      stride *= 2;
    }
  }

  /** Returns them in the order of their distances. */
  public List<Spot> alongTheLine() {
    return spots.stream().sorted(Comparator.comparingDouble(Spot::distance)).toList();
  }

  public String distanceLabel() {
    return track.label();
  }

  /** Returns the names of the coils; none for models. */
  public List<String> coils() {
    return coils;
  }

  /**
   * Returns the columns that place the rows on a map, or refuses a survey that cannot be mapped.
   */
  public Positions requireMappable() {
    if (positions == null) {
      throw new InvalidInputException("a map needs columns x and y, or latitude and longitude");
    }
    if (width > MapPainter.MAX_PANELS) {
      throw new InvalidInputException(
          "a map of " + width + " panels is past the limit of " + MapPainter.MAX_PANELS);
    }
    return positions;
  }

  /** Returns whether the rows cover an area: whether their path is far longer than a crossing. */
  public boolean coverAnArea() {
    List<Place> places = spots.stream().map(Spot::place).filter(Place::isKnown).toList();
    if (places.size() < 4 || width > MapPainter.MAX_PANELS) {
      return false;
    }
    double path =
        IntStream.range(1, places.size())
            .mapToDouble(i -> places.get(i).distanceTo(places.get(i - 1)))
            .sum();
    double east = Stats.of(places.stream().mapToDouble(Place::x)).populationStandardDeviation();
    double north = Stats.of(places.stream().mapToDouble(Place::y)).populationStandardDeviation();
    return east > 0 && north > 0 && path > 8 * Math.hypot(east, north);
  }

  /** Draws the models along the line, with their misfits under them. */
  public BufferedImage section(View view) {
    return new SectionPainter(alongTheLine(), view).paint(track.label());
  }

  /** Draws a map of each coil, or of each layer that starts above the view's depth. */
  public BufferedImage map(View view) {
    List<Spot> placed = placed();
    return new MapPainter(placed, titles(placed, view))
        .paint(coils.isEmpty() ? "conductivity" : "apparent conductivity", view);
  }

  /** Returns the rows that a map shows. */
  List<Spot> placed() {
    requireMappable();
    List<Spot> placed =
        spots.stream().filter(spot -> spot.place().isKnown() && spot.values().length > 0).toList();
    if (placed.isEmpty()) {
      throw new InvalidInputException("no row has both a position and a value to map");
    }
    return placed;
  }

  /** Returns the name of each of its panels. */
  List<String> titles(List<Spot> placed, View view) {
    return coils.isEmpty()
        ? IntStream.range(0, width)
            .takeWhile(j -> !(top(placed, j) >= view.depth()))
            .mapToObj(j -> title(placed, j))
            .toList()
        : coils;
  }

  private static double top(List<Spot> placed, int layer) {
    return Canvas.quantile(placed.stream().mapToDouble(spot -> spot.top(layer)), 50);
  }

  /** Names a layer by its depths, which are medians if they vary. */
  private String title(List<Spot> placed, int layer) {
    if (width == 1) {
      return "uniform ground";
    }
    IntFunction<String> top =
        j -> Canvas.label(BigDecimal.valueOf(top(placed, j)).round(new MathContext(3)));
    boolean fixed =
        placed.stream().allMatch(spot -> Arrays.equals(spot.depths(), placed.get(0).depths()));
    return (layer + 1 == width
            ? "below " + top.apply(layer)
            : top.apply(layer) + " to " + top.apply(layer + 1))
        + (fixed ? " m" : " m (median)");
  }
}
