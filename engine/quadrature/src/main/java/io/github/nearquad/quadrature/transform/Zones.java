package io.github.nearquad.quadrature.transform;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The stretches of a function that count at a radius.
 *
 * <p>Where a function is smooth on the scale of the wave, its oscillations cancel to less than
 * rounding. So only zones count: one from 0 to the wave's onset, and one about each rough stretch.
 * Each rises and falls through an erfc window, which also gives a growing function its Abel value.
 */
final class Zones {
  /**
   * The z that is held next to the anchor of a rough segment. Past it the segment is long enough to
   * be calm.
   */
  private static final double HELD = 150;

  /** From here, rounding z moves the phase by a radian. */
  private static final double LAST_CELL = 0x1p50;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  private final WaveTable waves;
  private final Segment[] segments;
  private final double[] breaks;

  /** Far cells from one index to before another, of which some at each end are windows. */
  record Zone(double from, double to, double rise, double fall) {
    double window(double index) {
      return (index < from + rise ? WaveTable.fall((from + rise - index) / rise) : 1)
          * (index > to - fall ? WaveTable.fall((index - to + fall) / fall) : 1);
    }

    double window(double cell, int node) {
      if (cell < from + rise) {
        return WaveTable.fall((int) (from + rise - 1 - cell), RULE.size() - 1 - node);
      }
      if (cell < to - fall) {
        return 1;
      }
      return fall == WaveTable.WINDOW
          ? WaveTable.fall((int) (cell - to + fall), node)
          : window(cell + (1 + RULE.node(node)) / 2);
    }
  }

  /** Creates them for adjoining segments, and the ascending x at which their function breaks. */
  Zones(WaveTable waves, Segment[] segments, double[] breaks) {
    this.waves = waves;
    this.segments = segments;
    this.breaks = breaks;
  }

  /** Returns whether a double has a digit of the wave's phase at every feature. */
  boolean hasPhaseAt(double r) {
    return waves.index(r * segments[segments.length - 1].upper()) < LAST_CELL
        || at(r).stream().allMatch(zone -> zone.to <= LAST_CELL);
  }

  /** Returns the largest share, from 0 to 1, with which a radius takes the function past an x. */
  double shareBeyond(double r, double x) {
    List<Zone> zones = at(r);
    Zone last = zones.get(zones.size() - 1);
    double index = Math.max(waves.index(r * x), last.to - last.fall);
    return index < last.to ? last.window(index) : 0;
  }

  /** Returns those of a radius, ascending. */
  List<Zone> at(double r) {
    List<Zone> zones = new ArrayList<>();
    zones.add(new Zone(0, WaveTable.WINDOW, 0, WaveTable.WINDOW));
    int next = 0;
    for (Segment segment : segments) {
      for (; next < breaks.length && breaks[next] <= segment.lower(); next++) {
        hold(zones, r, breaks[next], breaks[next]);
      }
      if (segment.isPolynomial() && segment.isRoughAt(r)) {
        // A long segment that is rough at its anchor alone is held only there.
        Span span = segment.span();
        double reach = span.x(Math.min(span.far(), span.near() + HELD / r));
        hold(zones, r, Math.min(reach, span.x(span.near())), Math.max(reach, span.x(span.near())));
      }
    }
    for (; next < breaks.length; next++) {
      hold(zones, r, breaks[next], breaks[next]);
    }
    return zones;
  }

  /** Puts a stretch of x in the flat part of the last zone, or of a new one. */
  private void hold(List<Zone> zones, double r, double from, double to) {
    double first = Math.floor(waves.index(r * from)) - WaveTable.WINDOW;
    double end = Math.ceil(waves.index(r * to)) + WaveTable.WINDOW;

    Zone last = zones.get(zones.size() - 1);
    if (first < last.to) {
      zones.set(
          zones.size() - 1,
          new Zone(last.from, Math.max(last.to, end), last.rise, WaveTable.WINDOW));
    } else {
      zones.add(new Zone(first, end, WaveTable.WINDOW, WaveTable.WINDOW));
    }
  }
}
