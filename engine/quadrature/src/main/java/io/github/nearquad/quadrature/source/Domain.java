package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A range of x with its break points.
 *
 * @param points the ends and the break points between them, ascending; an end may be infinite
 */
public record Domain(List<Anchor> points) {
  /** An end that was typed with 15 digits may overshoot by this share of its size. */
  private static final double OVERSHOOT = 64 * EPSILON;

  /** So many roundings of a pair off an end, a formula's value is no longer lost in them. */
  private static final double OFF_THE_END = 256;

  public static Domain of(double lower, double upper) {
    return new Domain(List.of(Anchor.at(lower), Anchor.at(upper)));
  }

  public double lower() {
    return points.get(0).value();
  }

  public double upper() {
    return points.get(points.size() - 1).value();
  }

  /** Returns this with those of some break points that lie inside it. */
  public Domain brokenAt(List<Anchor> breaks) {
    return between(first(), last(), Iterables.concat(points, breaks));
  }

  private Anchor first() {
    return points.get(0);
  }

  private Anchor last() {
    return points.get(points.size() - 1);
  }

  /** Returns this with every point at a double, which is where a callback has its features. */
  public Domain rounded() {
    for (int i = 0; i < points.size(); i++) {
      if (!points.get(i).isDouble()) {
        return new Domain(points.stream().map(each -> Anchor.at(each.value())).toList());
      }
    }
    return this;
  }

  /** Returns the part of this that lies in another, with the break points of both. */
  public Domain within(Domain other) {
    Anchor from = other.first().compareWith(first()) > 0 ? other.first() : first();
    Anchor to = other.last().compareWith(last()) < 0 ? other.last() : last();
    if (!(from.value() < to.value())) {
      throw new Refusal.BadInput(
          "the interval " + other + " lies outside the weight's range, " + this);
    }
    return between(from, to, Iterables.concat(points, other.points));
  }

  /** Break points are only hints, so of those that are one double, one is kept. */
  private static Domain between(Anchor from, Anchor to, Iterable<Anchor> breaks) {
    Map<Double, Anchor> sorted = new TreeMap<>();
    for (Anchor point : breaks) {
      if (point.value() > from.value() && point.value() < to.value()) {
        sorted.putIfAbsent(point.value() + 0.0, point);
      }
    }
    return new Domain(
        ImmutableList.<Anchor>builder().add(from).addAll(sorted.values()).add(to).build());
  }

  /**
   * Returns this with each end moved to a formula's root, where it overshoots that by a rounding
   * and the formula has no value, as 1.4142135623730951 does for √(2 − x²).
   */
  public Domain trimmedFor(Outline outline) {
    if (outline.singularities().isEmpty()) {
      return this;
    }
    List<Anchor> moved = new ArrayList<>(points);
    moved.set(0, trimmed(first(), 1, outline));
    moved.set(points.size() - 1, trimmed(last(), -1, outline));
    return new Domain(moved);
  }

  private Anchor trimmed(Anchor end, int direction, Outline outline) {
    Span rounding = new Span(end, direction, 0, OVERSHOOT * Math.abs(end.value()));
    boolean overshoots =
        rounding.far() > 0
            && 2 * rounding.far() < upper() - lower()
            && Double.isNaN(
                WideArithmetic.value(
                        outline.formula(), rounding.exactX(EPSILON * rounding.far() * OFF_THE_END))
                    .lead());
    return overshoots ? new BreakFinder(outline).singularityIn(rounding).orElse(end) : end;
  }

  /** Returns spans that cover this in ascending order, each from one of the points or from 0. */
  public List<Span> spans() {
    List<Anchor> anchors =
        lower() < 0 && upper() > 0 ? brokenAt(List.of(Anchor.ZERO)).points : points;
    List<Span> spans = new ArrayList<>();
    for (int i = 1; i < anchors.size(); i++) {
      Anchor a = anchors.get(i - 1);
      Anchor b = anchors.get(i);
      double length = b.minus(a).doubleValue();
      double second = length * (1 - Span.MIDDLE);
      if (Double.isFinite(a.value())) {
        spans.add(new Span(a, 1, 0, Double.isFinite(length) ? length - second : length));
      }
      if (Double.isFinite(b.value())) {
        spans.add(new Span(b, -1, 0, second));
      }
    }
    return spans;
  }

  @Override
  public String toString() {
    return lower() + " to " + upper();
  }
}
