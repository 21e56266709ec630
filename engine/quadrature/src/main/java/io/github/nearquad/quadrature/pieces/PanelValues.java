package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import org.jspecify.annotations.Nullable;

/**
 * An integrand's values at the points of a panel on a span, as they were taken. They are those of
 * integrand × |dx/ds|, in the variable s of a {@link Polynomial}.
 */
final class PanelValues {
  /**
   * Rounding x to a double moves a point visibly once that is more than 128 ε of the span, and the
   * values are then moved back to the points.
   */
  private static final double VISIBLE_SHIFT = 128;

  /** The largest value of a resolved polynomial is taken to be within this many times its mean. */
  private static final double PEAKED = 4;

  final Span span;
  final LobattoPanel panel;
  final Node branch;

  final PanelPoints points;

  private final WeightedIntegrand integrand;
  private final SpanValues taken;

  /** Takes the values, but for those that the samples of half the degree have, if there are any. */
  PanelValues(Sampler sampler, PanelPoints points, Node branch, @Nullable PanelValues coarse) {
    this.points = points;
    this.branch = branch;
    span = points.span();
    panel = points.panel();
    integrand = points.integrand();
    SpanValues added = take(sampler, points.offsets(coarse != null), points.length());
    taken = coarse == null ? added : merged(coarse.taken, added);
  }

  private static SpanValues merged(SpanValues known, SpanValues added) {
    double unit = Math.max(known.logUnit(), added.logUnit());
    double ofKnown = Elementary.timesExp(1, known.logUnit() - unit);
    double ofAdded = Elementary.timesExp(1, added.logUnit() - unit);
    double[][] all = new double[known.components().length][];
    double[] noise = new double[all.length];
    for (int k = 0; k < all.length; k++) {
      all[k] =
          ChebyshevPanel.interleaved(
              known.components()[k], ofKnown, added.components()[k], ofAdded);
      noise[k] = Math.max(known.noise().get(k) * ofKnown, added.noise().get(k) * ofAdded);
    }
    return new SpanValues(
        all,
        known.distances(),
        unit,
        new Components(noise),
        false,
        Math.max(known.largestCallback(), added.largestCallback()));
  }

  int degree() {
    return panel.degree();
  }

  double logUnit() {
    return taken.logUnit();
  }

  /** Returns the largest modulus that a callback gave beside the formulas, or else 1. */
  double largestCallback() {
    return taken.largestCallback();
  }

  /** Returns how far the formulas' rounding may move the integral. */
  double formulaNoise() {
    return taken.noise().size() == 0 ? 0 : taken.noise().norm() * points.length();
  }

  double distance(int j) {
    return points.distance(j);
  }

  boolean isAtAnchor(int point) {
    return point == 0
        ? span.near() == 0
        : point == degree() && (points.endsAtAnchor() || span.isEndless());
  }

  /** Returns the norm of a value, which is NaN or infinite if any component is. */
  double abs(int point) {
    return taken.abs(point);
  }

  /**
   * Allocation is most of what a cheap function costs, so a callback on a linear span has one array
   * for its offsets, its points and its values.
   */
  private SpanValues take(Sampler sampler, double[] offsets, double length) {
    boolean isLinear = !span.isLogarithmic();
    SpanValues values;
    if (isLinear && integrand.isCallback()) {
      values =
          new SpanValues(
              sampler.callbackAt(points.asX(offsets)), offsets, 0, Components.ZERO, false, 1);
    } else {
      values =
          sampler.at(
              new Sampler.Places(span, isLinear ? span.near() : 0, offsets, !isLinear),
              branch,
              Sampler.Width.ANY);
    }
    double factor = span.isEndless() ? 1 / span.near() : length;
    for (double[] component : values.components()) {
      for (int j = 0; j < component.length; j++) {
        component[j] *= factor;
      }
      for (int j = 0; span.isEndless() && j < component.length; j++) {
        component[j] *= offsets[j];
      }
    }
    return values;
  }

  /** Returns the polynomial through the values, with the size of its tail and of its rounding. */
  Polynomial polynomial() {
    int count = taken.components().length;
    double[][] values = new double[count][];
    double[] tail = new double[count];
    double[] noise = new double[count];
    double largest = 0;
    // A callback rounds its argument as well as its value.
    double ofArgument =
        integrand.isFormula() || span.isEndless()
            ? 0
            : EPSILON * (Math.abs(span.anchor().value()) + span.far()) / span.length();
    for (int k = 0; k < count; k++) {
      double[] v = atPoints(withEnds(taken.components()[k]));
      double magnitude = 0;
      double variation = 0;
      double before = v[0];
      for (int j = 0; j < v.length; j++) {
        magnitude += panel.weight(j) * Math.abs(v[j]);
        variation += Math.abs(v[j] - before);
        before = v[j];
      }
      // This is about the largest value, which itself would take a slower loop.
      double top = magnitude + Math.min(variation / 2, PEAKED * magnitude);
      double ofFormulas = taken.noise().get(k) == 0 ? 0 : taken.noise().get(k) * points.length();
      values[k] = v;
      tail[k] = panel.tail(v);
      noise[k] =
          ofFormulas + EPSILON * top + variation * ofArgument + (top > 0 ? Double.MIN_VALUE : 0);
      largest = count > 2 ? Math.max(largest, top) : largest + top;
    }
    return new Polynomial(
        span,
        panel,
        values,
        logUnit(),
        largest,
        new Components(tail),
        new Components(noise),
        branch);
  }

  /** A value at an anchor that is no number, as from 0 / 0, is extrapolated from the others. */
  private double[] withEnds(double[] component) {
    double[] values = component;
    int last = degree();
    for (int end = 0; end <= last && !Double.isFinite(values[0] + values[last]); end += last) {
      if (!Double.isFinite(values[end]) && isAtAnchor(end)) {
        values = values.clone();
        if (!Double.isFinite(values[last - end]) && isAtAnchor(last - end)) {
          values[last - end] = values[end == 0 ? last - 1 : 1];
        }
        values[end] = panel.atEnd(values, end);
      }
    }
    return values;
  }

  /**
   * A callback is taken at doubles, which on a narrow span are visibly off the points. Moving the
   * values back takes O(N²), so a plain integral does it only next to an anchor, where they are
   * steep, and elsewhere counts the shift as noise.
   */
  private double[] atPoints(double[] values) {
    double anchor = span.anchor().value();
    boolean isLinear = !span.isLogarithmic();
    double size = Math.abs(anchor) + (panel instanceof ChebyshevPanel ? 0 : span.near());
    double scale =
        !isLinear ? span.near() : panel instanceof ChebyshevPanel ? span.far() : span.length();
    if (integrand.isFormula() || span.isEndless() || !(size > VISIBLE_SHIFT * scale)) {
      return values;
    }
    double[] shifts = new double[values.length];
    double before = 0;
    for (int j = 0; j < shifts.length; j++) {
      double real = span.direction() * (span.x(distance(j)) - anchor - span.anchor().rest());
      if (real <= before) {
        return values;
      }
      shifts[j] = (1 + span.t(real)) / 2 - panel.share(j);
      before = real;
    }
    return panel.unshifted(values, shifts);
  }
}
