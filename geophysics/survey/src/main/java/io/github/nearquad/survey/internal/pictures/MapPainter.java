package io.github.nearquad.survey.internal.pictures;

import com.google.common.math.IntMath;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Paints a panel for each layer or coil, on one colour scale and true to shape. */
final class MapPainter {
  static final int MAX_PANELS = 60;

  private static final int ROOM_ACROSS = 1500;
  private static final int ROOM_DOWN = 900;
  static final int LARGEST_PANEL = 640;
  private static final int LEFT = 80;
  private static final int BELOW = 55;
  private static final int GAP_ACROSS = 22;
  private static final int GAP_DOWN = 38;

  private final List<Spot> spots;
  private final List<String> titles;
  private final MapGrid.Extent east;
  private final MapGrid.Extent north;
  private final MapGrid grid;
  private final int columns;
  private final int rows;
  private final int width;
  private final int height;

  MapPainter(List<Spot> spots, List<String> titles) {
    this.spots = spots;
    this.titles = titles;
    grid = new MapGrid(spots);
    east = grid.east;
    north = grid.north;
    columns =
        IntStream.rangeClosed(1, titles.size())
            .map(k -> titles.size() + 1 - k)
            .boxed()
            .max(Comparator.comparingDouble(this::merit))
            .orElseThrow();
    rows = IntMath.divide(titles.size(), columns, RoundingMode.UP);
    width = (int) (pixelsPerMetre(columns) * east.length());
    height = (int) (pixelsPerMetre(columns) * north.length());
  }

  /** Prefers large panels, and a grid without holes. */
  private double merit(int across) {
    double filled =
        (double) titles.size() / across / IntMath.divide(titles.size(), across, RoundingMode.UP);
    return filled * filled * pixelsPerMetre(across);
  }

  private double pixelsPerMetre(int across) {
    int down = IntMath.divide(titles.size(), across, RoundingMode.UP);
    return Math.min(
        Math.min(LARGEST_PANEL, (double) ROOM_ACROSS / across) / east.length(),
        Math.min(LARGEST_PANEL, (double) ROOM_DOWN / down) / north.length());
  }

  BufferedImage paint(String quantity, View view) {
    int right = LEFT + columns * (width + GAP_ACROSS) - GAP_ACROSS;
    int bottom = rows * (height + GAP_DOWN);
    Canvas canvas = new Canvas(right + ColourScale.WIDTH, bottom + BELOW);
    ColourScale colours =
        new ColourScale(
            spots.stream().flatMapToDouble(spot -> Arrays.stream(spot.values(), 0, titles.size())),
            view);
    int[] shown = grid.nearest(width, height, UnaryOperator.identity());
    for (int k = 0; k < titles.size(); k++) {
      int left = LEFT + k % columns * (width + GAP_ACROSS);
      int top = GAP_DOWN + k / columns * (height + GAP_DOWN);
      for (int pixel = 0; pixel < shown.length; pixel++) {
        Spot spot = shown[pixel] < 0 ? null : spots.get(shown[pixel]);
        if (spot != null && !Double.isNaN(spot.value(k))) {
          double veil = spot.top(k) >= spot.doi() ? Canvas.VEIL.getAlpha() / 255.0 : 0;
          canvas.image.setRGB(
              left + pixel % width,
              top + pixel / width,
              ColourScale.blend(colours.of(spot.value(k)), Color.WHITE, veil).getRGB());
        }
      }
      canvas.frame(
          east.axis(left, left + width),
          north.axis(top + height, top),
          k + columns >= titles.size(),
          k % columns == 0);
      canvas.text(titles.get(k), left + width / 2, top - 13, 0.5);
    }
    canvas.text(east.title("east"), (LEFT + right) / 2, bottom + BELOW - 16, 0.5);
    canvas.upright(north.title("north"), 14, (GAP_DOWN + bottom) / 2);
    colours.paint(canvas, GAP_DOWN, Math.min(bottom, GAP_DOWN + 450), quantity);
    return canvas.finish();
  }
}
