package io.github.nearquad.quadrature.source;

import com.google.common.collect.Iterables;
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
    return ascending(Iterables.concat(points, breaks), lower(), upper());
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
    double from = Math.max(lower(), other.lower());
    double to = Math.min(upper(), other.upper());
    if (!(from < to)) {
      throw new Refusal.BadInput(
          "the interval " + other + " lies outside the weight's range, " + this);
    }
    return ascending(Iterables.concat(points, other.points), from, to);
  }

  private static Domain ascending(Iterable<Anchor> points, double from, double to) {
    Map<Double, Anchor> sorted = new TreeMap<>();
    for (Anchor point : points) {
      if (point.value() >= from && point.value() <= to) {
        sorted.putIfAbsent(point.value() + 0.0, point);
      }
    }
    return new Domain(List.copyOf(sorted.values()));
  }

  /** Returns spans that cover this in ascending order, each from one of the points or from 0. */
  public List<Span> spans() {
    List<Anchor> anchors =
        lower() < 0 && upper() > 0 ? brokenAt(List.of(Anchor.ZERO)).points : points;
    List<Span> spans = new ArrayList<>();
    for (int i = 1; i < anchors.size(); i++) {
      Anchor a = anchors.get(i - 1);
      Anchor b = anchors.get(i);
      double length = b.position().minus(a.position()).doubleValue();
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
