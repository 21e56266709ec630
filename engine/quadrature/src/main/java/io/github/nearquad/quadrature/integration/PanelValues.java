package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.SpanValues;
import java.util.Arrays;

/**
 * An integrand's values at the points of a {@link ChebyshevPanel} on a span. The panel's variable
 * is the distance, its logarithm on a wide span, and on an endless one its inverse; the values are
 * those of integrand × |dx/ds| in that variable s, from 0 to 1.
 */
final class PanelValues {
  /**
   * Within this share of its size from an anchor, rounding x moves a point visibly, though the
   * distance is known.
   */
  private static final double NEAR_ANCHOR = 1.0 / 128;

  /**
   * An endless span's last point is this many times its start, where a power below −1 has settled
   * but few functions overflow.
   */
  private static final double LAST_POINT = 0x1p52;

  /**
   * The point for an anchor is a few doubles inside it, within these shares of the span: the first
   * holds less than ε of a bounded function, and the second is short of the next point.
   */
  private static final double NEAREST_OFF = 0x1p-60;

  private static final double FARTHEST_OFF = 0x1p-14;

  final Span span;
  final ChebyshevPanel panel;
  final Node branch;

  /** Whether the far end is an anchor too, which is never taken itself. */
  final boolean endsAtAnchor;

  /** The values as they were taken. */
  final double[][] taken;

  /** Whether they were taken at their very distances, and not at the nearest doubles. */
  private final boolean isFormula;

  final double logUnit;
  final double noise;
  final double code;

  private PanelValues(
      PanelValues like,
      ChebyshevPanel panel,
      double[][] taken,
      double logUnit,
      double noise,
      double code) {
    span = like.span;
    isFormula = like.isFormula;
    branch = like.branch;
    endsAtAnchor = like.endsAtAnchor;
    this.panel = panel;
    this.taken = taken;

    this.logUnit = logUnit;
    this.noise = noise;
    this.code = code;
  }

  PanelValues(Sampler sampler, Span span, Node branch, boolean endsAtAnchor, int degree) {
    this.span = span;
    isFormula = sampler.integrand().isFormula();
    this.branch = branch;
    this.endsAtAnchor = endsAtAnchor;
    panel = ChebyshevPanel.of(degree);
    SpanValues values = take(sampler, panel, false);
    taken = values.parts();

    logUnit = values.logUnit();
    noise = values.noise() * length();
    code = values.code();
  }

  /** Returns these without the value at an end, which is then taken from the others. */
  PanelValues without(int end) {
    double[][] others = Arrays.stream(taken).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(others).forEach(part -> part[end] = Double.NaN);
    return new PanelValues(this, panel, others, logUnit, noise, code);
  }

  /** Returns the samples of twice the degree, which keep these. */
  PanelValues doubled(Sampler sampler) {
    ChebyshevPanel finer = ChebyshevPanel.of(2 * panel.degree());
    SpanValues added = take(sampler, finer, true);
    double unit = Math.max(logUnit, added.logUnit());
    double old = Elementary.timesExp(1, logUnit - unit);
    double fresh = Elementary.timesExp(1, added.logUnit() - unit);
    double[][] all = new double[taken.length][];
    for (int p = 0; p < all.length; p++) {
      all[p] = interleaved(taken[p], old, added.parts()[p], fresh);
    }
    return new PanelValues(
        this,
        finer,
        all,
        unit,
        Math.max(noise * old, added.noise() * length() * fresh),
        Math.max(code, added.code()));
  }

  static double[] interleaved(double[] even, double evenFactor, double[] odd, double oddFactor) {
    double[] all = new double[even.length + odd.length];
    for (int j = 0; j < odd.length; j++) {
      all[2 * j] = even[j] * evenFactor;
      all[2 * j + 1] = odd[j] * oddFactor;
    }
    all[all.length - 1] = even[odd.length] * evenFactor;
    return all;
  }

  /** Returns the distance of a point. */
  double distance(int j) {
    return (span.isLogarithmic() ? 0 : span.near()) + offset(panel, j, length());
  }

  private double length() {
    return !span.isLogarithmic() ? span.length() : span.isEndless() ? 1 : span.logRatio();
  }

  /** Returns a point's distance, less the span's own start if that is linear. */
  private double offset(ChebyshevPanel points, int j, double length) {
    boolean isLast = j == points.degree();
    if (span.isEndless()) {
      return span.near() / (isLast ? 1 / LAST_POINT : points.share(points.degree() - j));
    }
    if (span.isLogarithmic()) {
      return isLast ? span.far() : span.near() * Math.exp(length * points.share(j));
    }
    if (isLast && endsAtAnchor) {
      return length - offTheEnd(span.x(length), length) - Math.ulp(length);
    }
    return j == 0 && span.near() == 0
        ? offTheEnd(span.anchor().value(), length)
        : length * points.share(j);
  }

  /**
   * Takes all the points, or the new ones. Allocation is most of what a cheap function costs, so
   * code on a linear span has one array in all.
   */
  private SpanValues take(Sampler sampler, ChebyshevPanel points, boolean onlyNew) {
    boolean isLinear = !span.isLogarithmic();
    double length = length();
    double[] offsets = points.points(length, onlyNew);
    for (int k = 0; !isLinear && k < offsets.length; k++) {
      offsets[k] = offset(points, onlyNew ? 2 * k + 1 : k, length);
    }
    if (isLinear && !onlyNew) {
      offsets[0] = offset(points, 0, length);
      offsets[points.degree()] = offset(points, points.degree(), length);
    }
    SpanValues values;
    if (isLinear && sampler.integrand().isCode()) {
      double anchor = span.anchor().value();
      double direction = span.direction();
      double near = span.near();
      for (int k = 0; k < offsets.length; k++) {
        offsets[k] = anchor + direction * (near + offsets[k]);
      }
      values = new SpanValues(sampler.codeAt(offsets), offsets, 0, 0, false, 1);
    } else {
      values =
          sampler.at(
              new Sampler.Places(span, isLinear ? span.near() : 0, offsets, !isLinear),
              branch,
              Sampler.Width.ANY);
    }
    double factor = span.isEndless() ? 1 / span.near() : length;
    for (double[] part : values.parts()) {
      for (int k = 0; k < part.length; k++) {
        part[k] *= factor;
      }
      for (int k = 0; span.isEndless() && k < part.length; k++) {
        part[k] *= offsets[k];
      }
    }
    return values;
  }

  private static double offTheEnd(double anchor, double length) {
    return Math.min(length * FARTHEST_OFF, Math.max(4 * Math.ulp(anchor), length * NEAREST_OFF));
  }

  int degree() {
    return panel.degree();
  }

  /**
   * Returns the values at the panel's own points. A value at an end that is no number is taken from
   * the others.
   */
  double[] values(int part) {
    double[] values = taken[part];
    int last = degree();
    for (int end = 0; end <= last && !Double.isFinite(values[0] + values[last]); end += last) {
      if (!Double.isFinite(values[end]) && isAtAnchor(end)) {
        values = values.clone();
        values[last - end] =
            Double.isFinite(values[last - end])
                ? values[last - end]
                : values[end == 0 ? last - 1 : 1];
        values[end] = panel.atEnd(values, end);
      }
    }
    if (isFormula
        || !(span.near() + (span.isLogarithmic() ? 0 : span.length())
            < NEAR_ANCHOR * Math.abs(span.anchor().value()))
        || span.isEndless()) {
      return values;
    }
    double[] shifts = new double[values.length];
    double before = 0;
    for (int j = 0; j <= last; j++) {
      double real =
          span.direction() * (span.x(distance(j)) - span.anchor().value() - span.anchor().rest());
      if (real <= before) {
        return values;
      }
      shifts[j] = (1 + span.t(real)) / 2 - panel.share(j);
      before = real;
    }
    return panel.unshifted(values, shifts);
  }

  boolean isAtAnchor(int point) {
    return point == 0 ? span.near() == 0 : point == degree() && (endsAtAnchor || span.isEndless());
  }

  boolean isFinite(int point) {
    return Double.isFinite(taken[0][point] + taken[taken.length - 1][point]);
  }

  double abs(int point) {
    return Math.abs(taken[0][point]) + (taken.length > 1 ? Math.abs(taken[1][point]) : 0);
  }
}
