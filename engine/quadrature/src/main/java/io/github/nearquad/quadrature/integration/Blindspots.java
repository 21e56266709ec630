package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Search;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Looks where a rule does not: next to the ends, beyond the last node, and for a formula between
 * the nodes.
 */
final class Blindspots {
  /** The blind spots are many, so each may hold only this share of the error. */
  private static final double SHARE = 1.0 / 8;

  /**
   * Where a callback is probed, as shares of the way from an end to the first node. Fitted: see
   * {@code FeaturesTest}.
   */
  private static final double[] END_PROBES = {0.2, 1e-3, 1e-12};

  /** The probes are compared with a polynomial through so many nodes. */
  private static final int EXTRAPOLATION_NODES = 7;

  /** Each of those nodes is at least this many times as far from the end as the one before. */
  private static final double LEAST_RATIO = 1.2;

  /** A probe may miss the polynomial by so many times the polynomial's own error estimate. */
  private static final double SAFETY = 3;

  /**
   * Far probes are this many times as far out as the last, under a Gaussian and under an
   * exponential. Fitted: see {@code FeaturesTest}.
   */
  private static final double GAUSSIAN_RATIO = 1.2;

  private static final double EXPONENTIAL_RATIO = 1.5;

  /** A rise may be the foot of a bump, so it counts for e^this more. */
  private static final double LOG_RISE = 20;

  /**
   * A formula must be smooth on spans this wide in asinh x, which is five of a rule's nodes. The
   * looks at them are few.
   */
  private static final double CELL = 0.8;

  private static final int PATIENCE = 40;

  private final Weighting weight;
  private final Sampler sampler;
  private final double logAllowed;

  /** Creates one for f alone, and the error that all the blind spots together may hold. */
  Blindspots(Weighting weight, Sampler sampler, double allowed) {
    this.weight = weight;
    this.sampler = sampler;
    logAllowed = Math.log(SHARE * allowed);
  }

  /**
   * Returns whether a formula is smooth from the lower end up to a distance, wherever it matters,
   * and negligible beyond.
   */
  boolean isSmooth(Node formula, double origin, double reach) {
    if (formula.isConstant()) {
      return true;
    }
    WeightedIntegrand whole = weight.envelopeTimes(Integrand.of(formula));
    SmoothnessCheck check = new SmoothnessCheck(sampler.integrand().outline());
    double top = Elementary.asinh(reach);
    int count = (int) Math.ceil(top / CELL);
    double[] cuts = new double[count - 1];
    Arrays.setAll(cuts, j -> Math.sinh(top * (j + 1) / count));
    Span range = new Span(Anchor.at(origin), 1, 0, reach);
    return range.cutAt(cuts).stream()
            .allMatch(span -> check.passes(span) || isNegligible(whole, span))
        && isNegligible(whole, range.between(reach, Double.POSITIVE_INFINITY));
  }

  private boolean isNegligible(WeightedIntegrand whole, Span stretch) {
    return Search.inOrder(
            List.of(stretch),
            PATIENCE,
            span -> {
              Expansion.Integral tail =
                  span.isEndless()
                      ? new Expansion(
                              whole.formula(),
                              span.anchor().position(),
                              1,
                              span.near(),
                              true,
                              false)
                          .integral(0)
                      : null;
              double log = tail == null ? whole.logBound(span) : tail.logBound();
              return log <= logAllowed - Math.log(PATIENCE)
                  ? Search.Look.clear()
                  : Search.Look.into(
                      span.isEndless() ? span.cutAt(4 * span.near()) : span.halves());
            })
        .isClear();
  }

  /**
   * Returns whether probes of a callback towards both ends agree with its values at a rule's nodes.
   */
  boolean areClear(Points rule, double[][] values) {
    return isClearTowards(weight.domain().lower(), rule, 0, 1, values)
        && isClearTowards(weight.domain().upper(), rule, rule.size() - 1, -1, values);
  }

  private boolean isClearTowards(
      double end, Points rule, int outermost, int inwards, double[][] values) {
    if (Double.isInfinite(end)) {
      return isNegligibleBeyond(
          rule.node(Doubles.indexOf(rule.logWeights(), Doubles.max(rule.logWeights()))),
          rule.node(outermost));
    }
    double gap = rule.node(outermost) - end;
    double[] x = new double[END_PROBES.length];
    Arrays.setAll(
        x, k -> end + inwards * Math.max(Math.abs(gap) * END_PROBES[k], 2 * Math.ulp(end)));
    double[][] probes = sampler.functionAt(x);
    // A signed kernel's two rules may have nodes too close together to extrapolate from.
    int[] nodes = new int[EXTRAPOLATION_NODES];
    int count = 0;
    for (int i = outermost; count < nodes.length && i >= 0 && i < rule.size(); i += inwards) {
      if (count == 0 || (rule.node(i) - end) / (rule.node(nodes[count - 1]) - end) > LEAST_RATIO) {
        nodes[count++] = i;
      }
    }
    double logMass = Math.max(rule.logWeight(outermost), rule.logWeight(outermost + inwards));
    for (int p = 0; p < values.length; p++) {
      for (int k = 0; k < x.length; k++) {
        if (!(Math.log(surprise(rule, Arrays.copyOf(nodes, count), values[p], x[k], probes[p][k]))
                + logMass
            <= logAllowed)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns by how much more a value misses Neville's extrapolation than the error estimate of that
   * allows.
   */
  private static double surprise(
      Points rule, int[] nodes, double[] values, double x, double value) {
    double[] table = new double[nodes.length];
    Arrays.setAll(table, i -> values[nodes[i]]);
    double estimate = 0;
    for (int order = 1; order < nodes.length; order++) {
      double before = table[0];
      for (int i = 0; i + order < nodes.length; i++) {
        double a = rule.node(nodes[i]);
        table[i] += (table[i + 1] - table[i]) * (x - a) / (rule.node(nodes[i + order]) - a);
      }
      estimate += order < nodes.length - 2 ? 0 : Math.abs(table[0] - before);
    }
    return Math.max(0, Math.abs(value - table[0]) - SAFETY * estimate);
  }

  /**
   * Probes a callback outwards from a centre, past a rule's outermost node, until the weight
   * underflows or f overflows.
   */
  boolean isNegligibleBeyond(double centre, double outermost) {
    double ratio = Double.isInfinite(weight.domain().lower()) ? GAUSSIAN_RATIO : EXPONENTIAL_RATIO;
    double logFloor = logAllowed - Math.log(SHARE * EPSILON) - LOG_RANGE;
    DoubleStream.Builder probes = DoubleStream.builder();
    double d = (outermost - centre) * ratio;
    for (; Double.isFinite(d) && weight.logEnvelopeAt(centre + d) > logFloor; d *= ratio) {
      probes.add(centre + d);
    }
    if (!Double.isFinite(d)) {
      return false;
    }
    double[] x = probes.build().toArray();
    double[][] values = x.length == 0 ? new double[0][] : sampler.functionAt(x);
    double before = Double.POSITIVE_INFINITY;
    for (int j = 0; j < x.length; j++) {
      double size = Components.normAt(values, j);
      double log = Math.log(size * Math.abs(x[j] - centre)) + weight.logEnvelopeAt(x[j]);
      if (log > logAllowed - (log > before ? LOG_RISE : 0)) {
        return false;
      }
      before = log;
    }
    return true;
  }
}
