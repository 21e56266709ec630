package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.INVISIBLE;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.transform.Zones.Zone;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The quadrature of one radius, as weights on points of the segments in its {@link Zones}. */
final class RadiusQuadrature {

  /** Next to 0, a polynomial is at most this many times its mean. */
  private static final double FIRST_PEAK = 100;

  /** Over a wider ratio, ln x is no polynomial of 24 nodes. */
  private static final double WIDEST_RATIO = 3.5;

  /** Across less than this phase, the wave is as good as a straight line. */
  private static final double LEAST_TURN = 1e-5;

  /**
   * Fitted: a cell's nodes serve a segment if the cell is at most so many times as wide: in ln x,
   * in x, and in the curvature of one by the other. With more, the tables of transforms fail.
   */
  private static final double CALM_IN_LOG = 1.6;

  private static final double CALM_IN_X = 1.3;
  private static final double CALM_ACROSS = 2;

  /**
   * Nodes that are even in ln d are sparse at the far end. The phase that they see there may be
   * this, of the 48 that they can follow.
   */
  private static final double FASTEST = 40;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  /** Cells are halved to suit a segment down to this width in ln x. */
  private static final double FINEST_CELL = 0.2;

  private final WaveTable waves;
  private final Segment[] segments;
  private final Zones zones;
  private final double[] t = new double[RULE.size()];
  private final double[] weights = new double[RULE.size()];
  private final double[] massBelow;
  private final Sink sink;
  private double r;
  private double logR;

  /** Takes the terms Σ weights[j] × series(t[j]) of a segment. */
  interface Sink {
    /** Takes some terms, in whose weights rounding has shifted the wave by up to ε × phase. */
    void add(int segment, double[] t, double[] weights, int count, double phase);

    /** Returns Σ |term| so far, or 0 if the function is not known. */
    double magnitude();
  }

  private static final Zone FLAT =
      new Zone(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);

  /** Creates one for adjoining segments and their zones. */
  RadiusQuadrature(WaveTable waves, Segment[] segments, Zones zones, Sink sink) {
    this.waves = waves;
    this.segments = segments;
    this.zones = zones;
    this.sink = sink;
    massBelow = new double[segments.length];
    for (int i = 0; i < segments.length; i++) {
      Piece sliver = segments[i].sliver();
      boolean singular =
          sliver != null && sliver.shape() instanceof Shape.End end && end.power() < -0.5;
      massBelow[i] =
          (i > 0 ? massBelow[i - 1] : 0)
              + (singular ? Double.POSITIVE_INFINITY : segments[i].mass());
    }
  }

  /**
   * Walks a radius.
   *
   * @param end the x at which the last window must have ended
   * @return whether a rough stretch went on to there, so that its window had to cut it off
   */
  boolean run(double radius, double end) {
    r = radius;
    logR = Math.log(radius);
    boolean cut = false;
    double last = Math.floor(waves.index(r * end));
    for (Zone zone : zones.at(r)) {
      boolean beyond = zone.to() > last;
      Zone kept =
          beyond
              ? new Zone(
                  zone.from(),
                  last,
                  zone.rise(),
                  Math.max(WaveTable.WINDOW, Math.floor((last - zone.from()) / 2)))
              : zone;
      cut |= beyond;
      walk(kept);
    }
    walkNear();
    return cut;
  }

  private void walk(Zone zone) {
    for (double k = zone.from(); k < zone.to(); k++) {
      cover(waves.far(k), waves.edge(k), waves.edge(k + 1), zone, k);
    }
  }

  /** Goes down from the onset until what is left is negligible, or is a plain power. */
  private void walkNear() {
    Segment first = segments[0];
    List<WaveTable.Cell> near = waves.near();
    for (int k = near.size() - 1; k >= 0; k--) {
      WaveTable.Cell cell = near.get(k);
      cover(cell, cell.from(), cell.to(), FLAT, 0);
      double x = cell.from() / r;
      int i = find(x);
      boolean inFirst = i == 0 && first.lower() == 0;
      if (x <= first.lower()) {
        return;
      }
      if (inFirst
          && first.isPolynomial()
          && (k == 0 || (cell.from() < INVISIBLE && x < INVISIBLE * first.upper()))) {
        t[0] = -1;
        weights[0] = waves.at(cell.from()) * x / (waves.power() + 1) / first.span().slope(0);
        sink.add(0, t, weights, 1, 0);
        return;
      }
      double left =
          massBelow[i]
              * (inFirst && first.isPolynomial() ? Math.min(1, FIRST_PEAK * x / first.upper()) : 1);
      if (waves.power() >= 0
          && cell.to() <= 1
          && left * Math.exp(waves.logEnvelope(cell.logZ()[0])) < INVISIBLE * sink.magnitude()) {
        return;
      }
    }
    if (!near.isEmpty() && near.get(0).from() < INVISIBLE) {
      cover(null, 0, near.get(0).from(), FLAT, 0);
    }
  }

  /** Returns the last segment that starts at or below an x, or else the first. */
  private int find(double x) {
    int low = 0;
    int high = segments.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (segments[middle].lower() <= x) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Integrates from one z to another: at a cell's own nodes if they serve, or else segment by
   * segment.
   */
  private void cover(
      WaveTable.@Nullable Cell cell, double fromZ, double toZ, Zone zone, double index) {
    Interrupts.check();
    double from = fromZ / r;
    double to = toZ / r;
    int first = find(from);
    int last = find(to);
    if (cell != null && from >= segments[0].lower() && to <= segments[last].upper()) {
      boolean calm = true;
      boolean calmInParts = zone.equals(FLAT);
      for (int i = first; i <= last; i++) {
        if (!isCalm(segments[i], cell, from, to)) {
          calm = false;
          calmInParts &=
              segments[i].isPolynomial()
                  && segments[i].isFromOrigin()
                  && segments[i].logWidth() > FINEST_CELL;
        }
      }
      if (calm) {
        atNodes(cell, first, last, zone, index);
        return;
      }
      if (calmInParts) {
        for (WaveTable.Cell half : cell.halves().get()) {
          cover(half, half.from(), half.to(), zone, index);
        }
        return;
      }
    }
    // Segments that crowd towards an anchor may all start at one double.
    while (first > 0 && segments[first - 1].upper() >= from) {
      first--;
    }
    for (int i = first; i <= last; i++) {
      Segment segment = segments[i];
      if (segment.isPolynomial() && segment.upper() >= from && segment.lower() <= to) {
        Span span = segment.span();
        double a = span.direction() * (from - span.anchor().value());
        double b = span.direction() * (to - span.anchor().value());
        double near = Math.max(span.near(), Math.min(a, b));
        double far = Math.min(span.far(), Math.max(a, b));
        if (near < far) {
          afresh(i, near, far, toZ <= 1, zone);
        }
      }
    }
  }

  private static boolean isCalm(Segment segment, WaveTable.Cell cell, double from, double to) {
    if (!segment.isFromOrigin() || segment.sliver() != null) {
      return false;
    }
    if (!segment.isPolynomial()) {
      return true;
    }
    if (segment.span().isLogarithmic()) {
      return (cell.isLogarithmic()
              ? cell.logWidth()
              : (to - from) / Math.max(from, segment.lower()))
          <= CALM_IN_LOG * segment.logWidth();
    }
    double length = segment.upper() - segment.lower();
    return cell.isLogarithmic()
        ? to * cell.logWidth() * cell.logWidth() <= CALM_ACROSS * length
        : to - from <= CALM_IN_X * length;
  }

  private void atNodes(WaveTable.Cell cell, int first, int last, Zone zone, double index) {
    double[] z = cell.z();
    int j = 0;
    for (int i = first; i <= last; i++) {
      Segment segment = segments[i];
      double end = i == last ? Double.POSITIVE_INFINITY : r * segment.upper();
      boolean logarithmic = segment.span().isLogarithmic();
      double scale =
          2 / (logarithmic ? segment.logWidth() : r * (segment.upper() - segment.lower()));
      double middle =
          logarithmic ? logR + segment.logMiddle() : r * (segment.upper() + segment.lower()) / 2;
      int count = 0;
      for (; j < z.length && z[j] < end; j++, count++) {
        t[count] = ((logarithmic ? cell.logZ()[j] : z[j]) - middle) * scale;
        weights[count] =
            cell.weights()[j] * zone.window(index, j) * (logarithmic ? scale / z[j] : scale);
      }
      if (count > 0 && segment.isPolynomial()) {
        sink.add(i, t, weights, count, 0);
      }
    }
  }

  /** Integrates a segment between two of its distances, with new values of the wave. */
  private void afresh(int i, double near, double far, boolean inLogarithmicCell, Zone zone) {
    Segment segment = segments[i];
    Span span = segment.span();
    double low = Math.min(span.x(near), span.x(far));
    double high = Math.max(span.x(near), span.x(far));
    boolean even = inLogarithmicCell && span.isLogarithmic() && segment.isFromOrigin();
    if (!even && high > WIDEST_RATIO * low && low > 0) {
      double middle = span.direction() * (Math.sqrt(low) * Math.sqrt(high) - span.anchor().value());
      afresh(i, near, middle, inLogarithmicCell, zone);
      afresh(i, middle, far, inLogarithmicCell, zone);
    } else if (!even
        && span.isLogarithmic()
        && far > WIDEST_RATIO * near
        && (high - low) * Math.max(r, 1 / low) > LEAST_TURN) {
      afresh(i, near, far / 3, inLogarithmicCell, zone);
      afresh(i, far / 3, far, inLogarithmicCell, zone);
    } else if (!even && span.isLogarithmic() && r * far * Math.log(far / near) > FASTEST) {
      double middle = Math.sqrt(near) * Math.sqrt(far);
      afresh(i, near, middle, inLogarithmicCell, zone);
      afresh(i, middle, far, inLogarithmicCell, zone);
    } else {
      double from = span.t(near);
      double half = (span.t(far) - from) / 2;
      double logRatio = span.isLogarithmic() ? Math.log(far / near) : 0;
      double share =
          span.isLogarithmic() ? logRatio / span.logRatio() : (far - near) / span.length();
      for (int j = 0; j < t.length; j++) {
        double part = (1 + RULE.node(j)) / 2;
        t[j] = from + 2 * half * part;
        double x =
            span.x(
                span.isLogarithmic()
                    ? near * Math.exp(logRatio * part)
                    : near + (far - near) * part);
        weights[j] = share * RULE.weight(j) * waves.at(r, x) * zone.window(waves.index(r * x));
      }
      sink.add(i, t, weights, t.length, r * high);
    }
  }
}
