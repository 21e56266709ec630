package io.github.nearquad.survey.internal.pictures;

import com.google.common.primitives.Doubles;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Paints models side by side, each hanging from its elevation, and their misfits under them. */
final class SectionPainter {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 600;
  private static final int LEFT = 75;
  private static final int TOP = 20;
  private static final int BOTTOM = 540;
  private static final double BELOW_THE_DOI = 1.2;
  private static final double BELOW_THE_LAYERS = 1.4;

  /**
   * Ground is left blank between rows that are so many usual steps apart, so a few missed readings
   * leave no gap.
   */
  private static final double GAP_IN_STEPS = 5;

  /** A gap is also this share of the line at least, since pauses make the usual step too short. */
  private static final double LEAST_GAP = 1.0 / 60;

  /** How far a row is drawn at an end of the line, or next to a gap. */
  private final double margin;

  private final double widestStep;
  private final List<Spot> spots;
  private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
  private final ColourScale colours;
  private final Axis distance;

  /** How far down each model is drawn. */
  private final double deepest;

  private final boolean hasElevations;
  private final boolean hasMisfits;
  private final Axis vertical;
  private final Axis misfit;

  /** Creates one for spots in the order of their distances. There must be one. */
  SectionPainter(List<Spot> spots, View view) {
    this.spots = spots;
    colours =
        new ColourScale(spots.stream().flatMapToDouble(spot -> Arrays.stream(spot.values())), view);
    double first = spots.get(0).distance();
    double last = spots.get(spots.size() - 1).distance();
    double[] steps =
        IntStream.range(1, spots.size())
            .mapToDouble(this::step)
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    margin = Math.max(usual / 2, (last - first) / WIDTH);
    widestStep = Math.max(GAP_IN_STEPS * usual, LEAST_GAP * (last - first));
    distance = new Axis(first - margin, last + margin, LEFT, WIDTH - ColourScale.WIDTH);
    deepest = Double.isNaN(view.depth()) ? fittedDepth() : view.depth();
    hasElevations = quantile(Spot::elevation, 100) > quantile(Spot::elevation, 0);
    hasMisfits = spots.stream().anyMatch(spot -> spot.misfit() >= 0);
    int foot = hasMisfits ? 380 : BOTTOM;
    vertical =
        hasElevations
            ? new Axis(
                quantile(Spot::elevation, 0) - deepest, quantile(Spot::elevation, 100), foot, TOP)
            : new Axis(0, deepest, TOP, foot);
    misfit = new Axis(0, Math.max(0.1, 1.1 * quantile(Spot::misfit, 100)), BOTTOM, 410);
  }

  /**
   * Returns a depth a little below most depths of investigation, or else below most last
   * interfaces.
   */
  private double fittedDepth() {
    return spots.stream().anyMatch(spot -> spot.doi() > 0)
        ? BELOW_THE_DOI * quantile(spot -> spot.doi() > 0 ? spot.doi() : Double.NaN, 90)
        : BELOW_THE_LAYERS
            * quantile(
                spot -> spot.depths().length == 0 ? Double.NaN : Doubles.max(spot.depths()), 95);
  }

  BufferedImage paint(String distanceLabel) {
    // A row without an elevation has that of the one before.
    double surface =
        spots.stream().mapToDouble(Spot::elevation).filter(Double::isFinite).findFirst().orElse(0);
    for (int i = 0; i < spots.size(); i++) {
      surface = Double.isNaN(spots.get(i).elevation()) ? surface : spots.get(i).elevation();
      column(spots.get(i), surface, edge(i, i, -1), edge(i, i + 1, 1));
    }
    colours.paint(canvas, TOP, Math.max(vertical.from(), vertical.to()), "conductivity");
    frame(vertical, hasElevations ? "elevation (m)" : "depth (m)", !hasMisfits);
    if (hasMisfits) {
      frame(misfit, "misfit (%)", true);
    }
    canvas.text(distanceLabel, (LEFT + distance.to()) / 2, HEIGHT - 20, 0.5);
    return canvas.finish();
  }

  /** Returns the distance from a row to the one before. */
  private double step(int i) {
    return i == 0 || i == spots.size()
        ? Double.POSITIVE_INFINITY
        : spots.get(i).distance() - spots.get(i - 1).distance();
  }

  /** Returns where a row's column ends on one side, across the step that ends at another row. */
  private int edge(int i, int end, int side) {
    return distance.pixel(
        step(end) > widestStep
            ? spots.get(i).distance() + side * margin
            : (spots.get(end - 1).distance() + spots.get(end).distance()) / 2);
  }

  private void column(Spot spot, double surface, int left, int right) {
    DoubleToIntFunction pixel =
        depth ->
            vertical.pixel(
                hasElevations ? surface - Math.min(depth, deepest) : Math.min(depth, deepest));
    int bottom = pixel.applyAsInt(deepest);
    for (int j = 0; j < spot.values().length; j++) {
      canvas.fill(colours.of(spot.value(j)), left, pixel.applyAsInt(spot.top(j)), right, bottom);
    }
    if (spot.doi() >= 0) {
      canvas.fill(Canvas.VEIL, left, pixel.applyAsInt(spot.doi()), right, bottom);
    }
    if (spot.misfit() >= 0) {
      canvas.fill(Color.GRAY, left, misfit.pixel(spot.misfit()), Math.max(left + 1, right), BOTTOM);
    }
  }

  private void frame(Axis axis, String title, boolean lowest) {
    canvas.frame(distance, axis, lowest, true);
    canvas.upright(title, 14, (axis.from() + axis.to()) / 2);
  }

  private double quantile(ToDoubleFunction<Spot> value, int percent) {
    return Canvas.quantile(spots.stream().mapToDouble(value), percent);
  }
}
