package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Rounding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Samples a {@link WeightedIntegrand} on a span, and fits a polynomial or a power to it. */
public final class Fitter {

  private static final double STRIDE = PowerLaw.STRIDE;

  /** The power that stands for a fall or a rise too fast to measure. */
  private static final double STEEPEST = 1e6;

  /** Code is taken no closer to 0, so that a power above −1 cannot overflow in it. */
  private static final double CLOSEST_CODE = 1e-250;

  /** A sliver this much shorter than its span holds less than ε of a bounded function. */
  private static final double DEEPEST = 0x1p-60;

  /** On a narrower span, the outer nodes of its halves are within a double or two of their ends. */
  private static final int FEWEST_ULPS = 1024;

  /** Three coefficients of a rounding error can add up to this many times it. */
  private static final double NOISES = 12;

  /** Rough values below this have lost digits to underflow. */
  private static final double UNDERFLOWING = 1e-280;

  /** A node that rounding moves by less than this share of its span is left where it is. */
  private static final double VISIBLE_SHIFT = 128 * EPSILON;

  /** A polynomial follows a power from the first up, or one within the second of a whole number. */
  private static final double REGULAR_POWER = 6;

  private static final double WHOLE = 1e-6;

  private final WeightedIntegrand integrand;
  private final Sampler sampler;
  private final LegendrePanel rule;

  public Fitter(Sampler sampler, LegendrePanel rule) {
    this.sampler = sampler;
    integrand = sampler.integrand();
    this.rule = rule;
  }

  /** Returns the least distance from an anchor at which the curve can be had. */
  private double closest(Span span) {
    return integrand.isFormula()
        ? TINY
        : Math.max(CLOSEST_CODE, 4 * Math.ulp(span.anchor().value()));
  }

  /**
   * Returns the length of the last sliver next to an anchor, which leaves room to measure its
   * power.
   */
  public double innermost(Span span) {
    return closest(span) * STRIDE * STRIDE * (span.anchor().value() == 0 ? 1 : 4);
  }

  /** Returns whether the nodes of a span's halves would run together. */
  public boolean isNarrow(Span span) {
    return isNarrow(integrand, span);
  }

  /** Returns the same for any integrand. */
  public static boolean isNarrow(WeightedIntegrand integrand, Span span) {
    double size =
        integrand.isFormula() ? span.far() / 16 : Math.abs(span.anchor().value()) + span.far();
    return span.length() < FEWEST_ULPS * Math.ulp(size) || span.far() < 10 * TINY;
  }

  /** Returns the polynomial through the nodes. Code is also taken at the ends, as a check. */
  public Piece polynomial(Span span, int depth) {
    int size = rule.size();
    boolean logarithmic = span.isLogarithmic();
    double[] offsets = new double[integrand.isFormula() ? size : size + 2];
    for (int j = 0; j < size; j++) {
      offsets[j] =
          logarithmic ? span.distance(rule.node(j)) : span.length() * (1 + rule.node(j)) / 2;
    }
    double start = logarithmic ? 0 : span.near();
    if (!integrand.isFormula()) {
      offsets[size] = span.near() == 0 ? deepest(span) : span.near() - start;
      offsets[size + 1] = span.far() - start;
    }
    SpanValues values = take(span, start, offsets, logarithmic);
    double slope = logarithmic ? span.logRatio() / 2 : span.length() / 2;
    double largest = 0;
    for (int j = 0; j < offsets.length; j++) {
      if (!Double.isFinite(values.abs(j)) && !(j == size && span.near() == 0)) {
        return broken(span, values, j);
      }
      largest = j < size ? Math.max(largest, values.abs(j)) : largest;
    }
    double[][] parts = new double[values.parts().length][];
    double deviation = 0;
    for (int p = 0; p < parts.length; p++) {
      parts[p] = atNodes(span, values, p);
      deviation +=
          rule.tail(parts[p])
              + (integrand.isFormula() ? 0 : missedAtEnds(span, values, p, parts[p]));
      for (int j = 0; j < size; j++) {
        parts[p][j] *= slope;
      }
    }
    double noise = values.noise() + EPSILON * largest;
    boolean settled = deviation <= NOISES * noise;
    if (!settled && largest > 0 && largest * slope < UNDERFLOWING && values.logUnit() == 0) {
      return new Piece.Broken(span, Math.log(largest * slope), span.x(span.far()), 0);
    }
    deviation = settled ? Math.min(deviation, noise) : deviation;
    return new Piece.Fitted(
        span,
        parts,
        values.logUnit(),
        largest * slope,
        deviation * slope,
        noise * slope,
        !settled && !isNarrow(span),
        depth);
  }

  /** Code is taken at doubles, which on a narrow span are visibly off the nodes. */
  private double[] atNodes(Span span, SpanValues values, int part) {
    double[] taken = Arrays.copyOf(values.parts()[part], rule.size());
    double step = Math.ulp(Math.abs(span.anchor().value()) + span.near());
    if (integrand.isFormula() || step < VISIBLE_SHIFT * span.slope(span.near())) {
      return taken;
    }
    double[] shifts = new double[taken.length];
    Arrays.setAll(shifts, j -> span.t(values.distances()[j]) - rule.node(j));
    return rule.unshifted(taken, shifts);
  }

  /** Returns what a jump between an end and its nearest node would add to the mean error. */
  private double missedAtEnds(Span span, SpanValues values, int part, double[] atNodes) {

    double missed = 0;
    for (int j = rule.size(); j < rule.size() + 2; j++) {
      double miss = values.parts()[part][j] - rule.through(atNodes, span.t(values.distances()[j]));
      missed += Double.isFinite(miss) ? Math.abs(miss) : 0;
    }
    return missed * (1 + rule.node(0));
  }

  private Piece broken(Span span, SpanValues values, int fault) {
    double beside = 0;
    int count = values.distances().length;
    Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(j -> values.distances()[j]));
    for (int k = 1; k < count; k++) {
      double a = values.abs(order[k - 1]);
      double b = values.abs(order[k]);
      beside =
          Double.isFinite(a) == Double.isFinite(b)
              ? beside
              : Math.max(beside, Double.isFinite(a) ? a : b);
    }
    Span finite = span.isEndless() ? span.between(span.near(), STRIDE * span.near()) : span;
    double logError =
        beside > 0
            ? values.logUnit() + Math.log(beside * (span.isLogarithmic() ? 1 : finite.far()))
            : integrand.weight().logBound(finite);
    return new Piece.Broken(span, logError, span.x(values.distances()[fault]), values.abs(fault));
  }

  /** Returns whether code goes as a whole power next to an anchor, as a polynomial can. */
  public boolean isRegularAtAnchor(Span span) {
    double deepest = deepest(span);
    double power = take(span, 0, new double[] {deepest, STRIDE * deepest}, false).power(0, 1);
    return !(Math.abs(power) < REGULAR_POWER)
        || Math.abs(power - Math.max(0, Math.rint(power))) < WHOLE;
  }

  /** Returns where code is taken for its value at an anchor. */
  public double deepest(Span span) {
    return Math.max(
        Math.min(closest(span), span.far() / (STRIDE * STRIDE * STRIDE)), span.far() * DEEPEST);
  }

  /** Returns the power law next to an anchor or out to infinity, from three values. */
  public Piece powerLaw(Span span, boolean isOpen, int depth) {
    double edge = span.edge();
    double stride = span.isEndless() ? STRIDE : 1 / STRIDE;
    double last =
        span.isEndless() || integrand.isFormula() ? edge * stride * stride : deepest(span);
    SpanValues values =
        take(
            span,
            0,
            new double[] {edge, edge * stride, Math.min(last, edge * stride * stride)},
            true);
    for (int j = 0; j < 3; j++) {
      if (!Double.isFinite(values.abs(j))) {
        return isOpen && j > 0 && values.abs(0) > 0
            ? rising(span, true, depth)
            : broken(span, values, j);
      }
    }
    if (values.abs(0) == 0 && values.abs(1) + values.abs(2) > 0) {
      return rising(span, isOpen, depth);
    }
    // A value of 0 means a fall that is faster than any power that matters.
    double steepest = span.isEndless() ? -STEEPEST : STEEPEST;
    double power = values.abs(1) == 0 ? steepest : values.power(0, 1) - 1;
    boolean vanishes = values.abs(1) == 0 || values.abs(2) == 0;
    double[][] parts = values.parts();
    double alike = 0;
    for (double[] part : parts) {
      alike += Math.abs(part[0] / values.abs(0) - part[1] / values.abs(1));
    }
    // With this doubt, the error of such a fall is twice the value at the edge times its distance.
    double doubt =
        vanishes
            ? (power + 1) * (power + 1)
            : Math.abs(power + 1 - values.power(1, 2)) + alike + Rounding.UNIT;
    double moved = Math.pow(edge / values.distances()[0], values.abs(1) == 0 ? 0 : power + 1);
    ComplexNumber value =
        new ComplexNumber(parts[0][0], parts.length > 1 ? parts[1][0] : 0).times(moved);
    return new PowerLaw(span, value, values.logUnit(), power, doubt, isOpen, depth);
  }

  /** Returns the law of a curve that rises too fast to measure. */
  private static Piece rising(Span span, boolean isOpen, int depth) {
    return new PowerLaw(
        span,
        new ComplexNumber(1, 0),
        0,
        span.isEndless() ? STEEPEST : -STEEPEST,
        1,
        isOpen,
        depth);
  }

  private SpanValues take(Span span, double start, double[] offsets, boolean timesDistance) {
    return sampler.at(new Sampler.Places(span, start, offsets, timesDistance), Sampler.Width.ANY);
  }
}
