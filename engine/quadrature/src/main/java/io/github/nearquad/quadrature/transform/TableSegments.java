package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A {@link TableInterpolant} as few polynomials, so that a radius costs the same for a million rows
 * as for a hundred.
 */
final class TableSegments {
  /** A span is halved at most so often, which bounds the segments of a table of pure noise. */
  private static final int MAX_DEPTH = 24;

  private static final int MAX_SEGMENTS = 20_000;

  /**
   * Below the second row, spans shrink towards 0 by the ratio down to this x, and may be halved
   * that much more often.
   */
  private static final double NEAREST = 1e-200;

  private static final double RATIO = 100;
  private static final int MORE_DEPTH = 200;

  /** On a longer span, a power would drown its own small end in rounding. */
  private static final double WIDEST = 2.5;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  private final TableInterpolant table;
  private final double[] envelope;
  private final Sampler sampler;
  private final double share;
  private final double errorMultiple;
  private final List<Segment> segments = new ArrayList<>();

  /** ∫ |polynomial − interpolant| x^α e^(−cx) over each interval. */
  private final double[] missed;

  /**
   * Halves all spans level by level, until each polynomial follows the rows in it.
   *
   * @param envelope x^α e^(−cx) at the rows
   * @param share to this share of its size
   * @param errorMultiple or to this many times the interpolant's own error
   */
  TableSegments(
      TableInterpolant table,
      double[] envelope,
      Sampler sampler,
      double share,
      double errorMultiple) {
    this.table = table;
    this.envelope = envelope;
    this.sampler = sampler;
    this.share = share;
    this.errorMultiple = errorMultiple;
    missed = new double[table.size() - 1];
    List<Span> pending = List.of(new Span(Anchor.ZERO, 1, table.x(0), table.x(table.size() - 1)));
    for (int depth = 0; !pending.isEmpty(); depth++) {
      List<Span> next = new ArrayList<>();
      for (Span span : pending) {
        boolean last =
            span.near() == 0
                ? span.far() < NEAREST
                : depth > MAX_DEPTH + MORE_DEPTH * (span.far() < table.x(1) ? 1 : 0);
        if ((span.near() > 0 && span.logRatio() > WIDEST)
            || !take(
                span,
                last
                    || sampler.integrand().isNarrow(span)
                    || segments.size() + pending.size() > MAX_SEGMENTS)) {
          next.addAll(
              span.cutAt(
                  span.near() == 0 && span.far() < table.x(1)
                      ? span.far() / RATIO
                      : span.distance(0)));
        }
      }
      pending = next;
    }
    segments.sort(Comparator.comparingDouble(Segment::lower));
  }

  List<Segment> segments() {
    return segments;
  }

  double missed(int interval) {
    return missed[interval];
  }

  /** Returns the polynomial of a span. */
  static Polynomial fit(Sampler sampler, Span span) {
    Polynomial fit = Polynomial.of(sampler, span, Segment.PANEL);
    if (!fit.isFinite()) {
      throw new Refusal.BadInput("f x^alpha overflows a double near x = " + (float) span.far());
    }
    return fit;
  }

  /** Takes a span's polynomial, if it follows the rows or must do. */
  private boolean take(Span span, boolean mustDo) {
    Polynomial fit = fit(sampler, span);
    double unit = Math.exp(fit.logUnit());
    int first = table.interval(span.near());
    int last = table.interval(Math.nextDown(span.far()));
    double ofRows = 0;
    for (int i = first; i <= last; i++) {
      ofRows += table.error(i) * Math.max(envelope[i], envelope[i + 1]) * overlap(i, span);
    }
    double allowed =
        mustDo
            ? Double.POSITIVE_INFINITY
            : errorMultiple * ofRows + share * fit.largest() * unit / 2 + LEAST_MEASURABLE;
    if (fit.error() * unit > allowed) {
      return false;
    }
    double[] t = new double[last - first];
    Arrays.setAll(t, j -> span.t(table.x(first + 1 + j)));
    double[] off = new double[t.length + 3];
    Segment segment = Segment.of(fit, 0, 0);
    if (segment.isPolynomial()) {
      RULE.sums(segment.series()[0], t, t.length, off);
    }
    double all = 0;
    double logRatio = span.isLogarithmic() ? span.logRatio() : 0;
    for (int j = 0, i = first + 1; j < t.length; j++, i++) {
      double slope = (span.isLogarithmic() ? table.x(i) * logRatio : span.length()) / 2;
      off[j] =
          Math.abs(off[j] / slope - table.f(i) * envelope[i])
              * (table.x(i + 1) - table.x(i - 1))
              / 2;
      all += off[j];
    }
    if (all > allowed) {
      return false;
    }
    // Between a few rows, only the polynomial's last terms tell how far off it is.
    double between = t.length > RULE.size() ? 0 : 2 * fit.error() * unit / span.length();
    for (int i = first; i <= last; i++) {
      missed[i] += Math.max(i > first ? off[i - first - 1] : 0, between * overlap(i, span));
    }
    segments.add(segment);
    return true;
  }

  private double overlap(int interval, Span span) {
    return Math.min(table.x(interval + 1), span.far()) - Math.max(table.x(interval), span.near());
  }
}
