package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.numerics.classical.LegendrePanel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Samples a {@link WeightedIntegrand} on a span, and fits a polynomial or a power to it. */
public final class Fitter {

  private static final double STRIDE = PowerLaw.STRIDE;

  private static final double STEEPEST = 1e6;

  private final WeightedIntegrand integrand;
  private final LegendrePanel rule;
  private int evaluations;

  public Fitter(WeightedIntegrand integrand, LegendrePanel rule) {
    this.integrand = integrand;
    this.rule = rule;
  }

  int evaluations() {
    return evaluations;
  }

  /** Returns the least distance from an anchor at which the curve can be had. */
  double closest(Span span) {
    return integrand.isFormula() ? TINY : Math.max(1e-250, 4 * Math.ulp(span.anchor().value()));
  }

  /** Returns whether the nodes of a span's halves would run together. */
  public boolean isNarrow(Span span) {
    double size =
        integrand.isFormula() ? span.far() / 16 : Math.abs(span.anchor().value()) + span.far();
    return span.length() < 1024 * Math.ulp(size) || span.far() < 1e-299;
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
    boolean settled = deviation <= 12 * noise;
    if (values.underflows() && !settled && largest * slope < 1e-280 && values.logUnit() == 0) {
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
    if (integrand.isFormula() || step < 128 * EPSILON * span.slope(span.near())) {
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
            : new WeightedIntegrand(integrand.envelope(), integrand.logFactor(), Integrand.ONE)
                .logBound(finite);
    return new Piece.Broken(span, logError, span.x(values.distances()[fault]), values.abs(fault));
  }

  /** Returns whether code goes as a whole power next to an anchor, as a polynomial can. */
  boolean isRegularAtAnchor(Span span) {
    double deepest = deepest(span);
    double power = take(span, 0, new double[] {deepest, STRIDE * deepest}, false).power(0, 1);
    return !(Math.abs(power) < 6) || Math.abs(power - Math.max(0, Math.rint(power))) < 1e-6;
  }

  private double deepest(Span span) {
    return Math.max(Math.min(closest(span), span.far() / 4096), span.far() * 0x1p-60);
  }

  /** Returns the power law next to an anchor or out to infinity, from three values. */
  Piece powerLaw(Span span, boolean isOpen, int depth) {
    double edge = span.isEndless() ? span.near() : span.far();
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
    double further = values.abs(1) * values.abs(2) == 0 ? power + 1 : values.power(1, 2) - 1;
    double[][] parts = values.parts();
    double alike = 0;
    for (double[] part : parts) {
      alike += Math.abs(part[0] / values.abs(0) - part[1] / values.abs(1));
    }
    double doubt = values.abs(1) == 0 ? 1e12 : Math.abs(power - further) + alike + 1e-16;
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
    evaluations += offsets.length;
    return integrand.at(span, start, offsets, timesDistance);
  }
}
