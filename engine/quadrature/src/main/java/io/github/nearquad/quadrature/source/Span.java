package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.collect.Lists;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.ArrayList;
import java.util.List;

/**
 * The x at distances from near to far on one side of an anchor. Its own variable t runs from −1 at
 * near to 1 at far: evenly in the distance, or in its logarithm if the span is wide.
 *
 * @param anchor where distances are measured from
 * @param direction 1 above the anchor, −1 below it
 * @param near the least distance
 * @param far the greatest, perhaps infinite
 */
public record Span(Anchor anchor, int direction, double near, double far) {
  /** Just off a half, so that no cut falls on a round number, where a function may be singular. */
  public static final double MIDDLE = 0.5 - Math.PI / 512;

  /**
   * Nearer to an anchor than this share of its size, a double has under three digits of the
   * distance.
   */
  public static final double BLIND = 1e-13;

  /** Up to this share of its length off the axis, a span is within 0.502 of its doubled disc. */
  public static final double OFF_AXIS = 0.02;

  /** A span this long, beside its numbers, is a million times the rounding that its discs add. */
  public static final double SHARP = 1e-9;

  /** Returns whether all of this is that near to its anchor. */
  public boolean isBlind() {
    return far < BLIND * Math.abs(anchor.value());
  }

  public boolean isLogarithmic() {
    return near > 0 && far > 2 * near;
  }

  public boolean isEndless() {
    return far == Double.POSITIVE_INFINITY;
  }

  public double length() {
    return far - near;
  }

  public Wide exactLength() {
    return Wide.of(far).plus(-near);
  }

  /** Returns ln(far / near). */
  public double logRatio() {
    return Double.isFinite(far / near) ? Math.log(far / near) : Math.log(far) - Math.log(near);
  }

  public double distance(double t) {
    if (Math.abs(t) == 1) {
      return t < 0 ? near : far;
    }
    double root = isLogarithmic() ? Math.exp(logRatio() * (1 + t) / 4) : 0;
    return isLogarithmic() ? near * root * root : near + length() * (1 + t) / 2;
  }

  public double t(double distance) {
    return 2
            * (isLogarithmic()
                ? Math.log(distance / near) / logRatio()
                : (distance - near) / length())
        - 1;
  }

  /** Returns |dx/dt| at a distance. */
  public double slope(double distance) {
    return isLogarithmic() ? distance * logRatio() / 2 : length() / 2;
  }

  public double x(double distance) {
    return anchor.value() + direction * distance;
  }

  /** Returns x without rounding. */
  public Wide exactX(double distance) {
    return anchor.position().plus(direction * distance);
  }

  public double lower() {
    return x(direction > 0 ? near : far);
  }

  public double upper() {
    return x(direction > 0 ? far : near);
  }

  /** Returns the distance at which a tail starts, or a sliver ends. */
  public double edge() {
    return isEndless() ? near : far;
  }

  /** Returns what is left of a tail or a sliver once its edge has moved to a distance. */
  public Span beyond(double edge) {
    return isEndless() ? between(edge, far) : between(0, edge);
  }

  /** Returns the stretch that the edge passes on that way. */
  public Span upTo(double edge) {
    return isEndless() ? between(near, edge) : between(edge, far);
  }

  public Span between(double from, double to) {
    return new Span(anchor, direction, from, to);
  }

  /** Returns the parts between distances, which ascend, in the order of x. */
  public List<Span> cutAt(double... distances) {
    List<Span> parts = new ArrayList<>();
    double from = near;
    for (double to : distances) {
      parts.add(between(from, to));
      from = to;
    }
    parts.add(between(from, far));
    return inOrder(parts);
  }

  /** Returns the parts on both sides of a new anchor, in the order of x. */
  public List<Span> cutAt(Anchor inside) {
    Wide offset = inside.position().minus(anchor.position());
    double seam = near + (direction * offset.doubleValue() - near) * MIDDLE;
    double back = direction * offset.plus(-direction * seam).doubleValue();
    double ahead = -direction * offset.plus(-direction * far).doubleValue();
    return inOrder(
        List.of(
            between(near, seam),
            new Span(inside, -direction, 0, back),
            new Span(inside, direction, 0, ahead)));
  }

  private List<Span> inOrder(List<Span> outwards) {
    return direction > 0 ? outwards : Lists.reverse(outwards);
  }

  /** Returns the range of x, with the uncertainty of the anchor's own position. */
  public Bounds bounds() {
    return Bounds.between(exactX(near), exactX(far));
  }

  /** Returns the distance at which this is halved in its own variable. */
  public double middle() {
    return distance(2 * MIDDLE - 1);
  }

  /** Returns the two halves in its own variable, in the order of x. */
  public List<Span> halves() {
    return cutAt(middle());
  }

  /**
   * Returns a formula's expansion on a sliver or a tail.
   *
   * @param mayAssume whether numbers that cancel to their rounding are taken to cancel exactly
   */
  public Expansion expansion(Node formula, boolean mayAssume) {
    return new Expansion(formula, anchor.position(), direction, edge(), isEndless(), mayAssume);
  }

  /**
   * Returns x on the disc about this, in ln d or in d, whose radius is some times half its length.
   */
  public Disc disc(boolean logarithmic, double times) {
    return logarithmic
        ? Disc.logarithmic(anchor.position(), direction, logCentre(), logRadius(times))
        : Disc.linear(
            anchor.position(),
            direction * (near / 2 + far / 2),
            times * length() / 2 + EPSILON * far);
  }

  /** Returns whether a formula is sure to change its sign at most once on this. */
  public boolean crossesZeroOnceAtMost(Node formula) {
    return (isSharp(Math.abs(anchor.value()))
            && disc(false, 2).image(formula).crossesZeroOnceAtMost())
        || (isSharp(0) && disc(true, 2).image(formula).crossesZeroOnceAtMost());
  }

  /**
   * Returns a bound from below on |Re| of a formula's derivative, on this and {@linkplain #OFF_AXIS
   * just off the axis}; or 0 unless it is steady there.
   */
  public double leastSlope(Node formula) {
    Disc x = disc(false, 2);
    return isSharp(Math.abs(anchor.value()))
        ? x.image(formula).steadySlope() / (length() * (1 + OFF_AXIS))
        : 0;
  }

  private boolean isSharp(double origin) {
    return length() > SHARP * (origin + far);
  }

  /** Returns formula × |dx/ds| on such a disc in its own variable, where s is ln d or d. */
  public Disc integrandOnDisc(Node formula, double times) {
    if (!isLogarithmic()) {
      return disc(false, times).image(formula);
    }
    double centre = logCentre();
    double radius = logRadius(times);
    return Disc.logarithmic(anchor.position(), direction, centre, radius)
        .image(formula)
        .timesDistance(centre, radius);
  }

  private double logCentre() {
    return Math.log(Math.sqrt(near) * Math.sqrt(far));
  }

  private double logRadius(double times) {
    return times * logRatio() / 2 + 4 * EPSILON;
  }
}
