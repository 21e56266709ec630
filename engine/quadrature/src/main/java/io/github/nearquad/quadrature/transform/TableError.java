package io.github.nearquad.quadrature.transform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The interpolation error of a table, weighted by the amplitude of W(rx). An interval of length h
 * that is off by E adds E h times that amplitude. Where W oscillates within it, the error partly
 * cancels, and 2 / r takes the place of h.
 */
final class TableError {
  /** Intervals within this ratio in x share an amplitude. */
  private static final double RATIO = 1.25;

  private final WaveTable waves;
  private final double scatter;
  private final List<Band> bands = new ArrayList<>();

  /** Σ E h, the root of Σ (E h)², and Σ E over neighbouring intervals. */
  private static final class Band {
    final double from;
    double to;
    double area;
    double root;
    double height;

    Band(double from) {
      this.from = from;
    }
  }

  /** Creates one that adds so many times the root of the sum of squares to the sum. */
  TableError(WaveTable waves, double scatter) {
    this.waves = waves;
    this.scatter = scatter;
  }

  /** Adds an interval above those so far, with its E h. */
  void add(double from, double to, double area) {
    if (bands.isEmpty() || to > RATIO * bands.get(bands.size() - 1).from) {
      bands.add(new Band(from));
    }
    Band band = bands.get(bands.size() - 1);
    band.to = to;
    band.area += area;
    band.root = scatter == 0 ? 0 : hypot(band.root, area);
    band.height += area / (to - from);
  }

  /** Returns the error at a radius. */
  double at(double r) {
    double sum = 0;
    double root = 0;
    for (Band band : bands) {
      double error = of(band, r);
      sum += error;
      root = error > 0 ? hypot(root, error * (band.root / band.area)) : root;
    }
    return sum + scatter * root;
  }

  /** As {@link Math#hypot}, which is slow for the sake of its last digit. */
  static double hypot(double a, double b) {
    double larger = Math.max(a, b);
    return larger == 0
        ? 0
        : larger * Math.sqrt(1 + Math.min(a, b) / larger * (Math.min(a, b) / larger));
  }

  /** Returns about where most of it lies. */
  double worstAt(double r) {
    return Collections.max(bands, Comparator.comparingDouble(band -> of(band, r))).to;
  }

  private double of(Band band, double r) {
    return band.area == 0
        ? 0
        : Math.min(band.area, 2 * band.height / r)
            * waves.amplitude(r * (band.from > 0 ? band.from : band.to / 2), r * band.to);
  }
}
