package io.github.nearquad.quadrature.integration;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.Integrand;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Search;
import io.github.nearquad.quadrature.pieces.SmoothnessCheck;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.Arrays;
import java.util.List;

/**
 * Looks where a rule does not: between its nodes, next to the ends, and beyond the last node. Two
 * rules can agree only because neither has a node near a feature.
 */
final class Blindspots {
  /** The nodes that one disc spans. */
  private static final int STRIDE = 2;

  /** How much more than on the axis a formula may weigh on a disc. */
  private static final double LOG_GROWTH = 9;

  private static final int TAIL_PATIENCE = 400;

  /** Where code is probed, as shares of the way from an end to the first node. */
  private static final double[] END_PROBES = {0.2, 1e-3, 1e-12};

  private static final int EXTRAPOLATION_NODES = 7;
  private static final double LOG_UNDERFLOW = -700;

  private final Weighting weight;
  private final Integrator.Rules rules;
  private final double lower;
  private final double upper;
  private final Integrand f;
  private final Points rule;
  private final double logAllowed;

  /** Creates one for a rule and the error that all its blind spots together may hold. */
  Blindspots(Weighting weight, Integrator.Rules rules, Integrand f, Points rule, double allowed) {
    this.weight = weight;
    this.rules = rules;
    lower = weight.domain().lower();
    upper = weight.domain().upper();
    this.f = f;
    this.rule = rule;
    logAllowed = Math.log(allowed / 8);
  }

  /** Returns whether a formula is sure to have no feature that the rule has missed. */
  boolean areClearOfFormula(double magnitude) {
    SmoothnessCheck smoothness = new SmoothnessCheck(f.formula());
    int last = rule.size() - 1;
    for (int i = 0; i < last; i += STRIDE) {
      int j = Math.min(last, i + STRIDE);
      double a = i > 0 ? rule.node(i) - 0.01 * (rule.node(j) - rule.node(i)) : inwards(lower, 0);
      double b = j < last ? rule.node(j) : inwards(upper, last);
      double logMass = Doubles.max(Arrays.copyOfRange(rule.logWeights(), i, j + 1)) + 1;
      if (!(smoothness.logNear(a, b) + logMass <= Math.log(magnitude) + LOG_GROWTH)
          && !(Bounds.between(Wide.of(a), Wide.of(b)).image(f.formula()).logLargest() + logMass
              <= logAllowed - 3)) {
        return false;
      }
    }
    return (Double.isFinite(lower) || isNegligibleBeyond(rule.node(0), -1))
        && (Double.isFinite(upper) || isNegligibleBeyond(rule.node(last), 1));
  }

  private double inwards(double end, int node) {
    return Double.isFinite(end) ? end : rule.node(node);
  }

  private boolean isNegligibleBeyond(double x, int direction) {
    Refiner refiner = new Refiner(weight.envelopeTimes(f), LegendrePanel.SHORT, weight.spread());
    Span tail = new Span(Anchor.at(x), direction, 0, Double.POSITIVE_INFINITY);
    return Search.inOrder(
            refiner.start(List.of(tail), 1, 0),
            TAIL_PATIENCE,
            piece -> {
              if (piece.logError() <= logAllowed) {
                return Search.Look.clear();
              }
              return piece instanceof Piece.Bounded bounded && bounded.look() != Piece.Look.SMOOTH
                  ? Search.Look.into(refiner.refine(piece))
                  : Search.Look.found();
            })
        .isClear();
  }

  /** Returns whether probes of code towards both ends agree with its values at the nodes. */
  boolean areClearOfCode(double[][] values) {
    return isClearTowards(lower, 0, 1, values)
        && isClearTowards(upper, rule.size() - 1, -1, values);
  }

  private boolean isClearTowards(double end, int outermost, int inwards, double[][] values) {
    if (Double.isInfinite(end)) {
      return isNegligibleAtProbes(rule.node(outermost));
    }
    double gap = rule.node(outermost) - end;
    double[] x = new double[END_PROBES.length];
    Arrays.setAll(
        x, k -> end + inwards * Math.max(Math.abs(gap) * END_PROBES[k], 2 * Math.ulp(end)));
    double[][] probes = f.at(x);
    // A signed kernel's two rules may have nodes too close together to extrapolate from.
    int[] nodes = new int[EXTRAPOLATION_NODES];
    int count = 0;
    for (int i = outermost; count < nodes.length && i >= 0 && i < rule.size(); i += inwards) {
      if (count == 0 || (rule.node(i) - end) / (rule.node(nodes[count - 1]) - end) > 1.2) {
        nodes[count++] = i;
      }
    }
    double logMass = Math.max(rule.logWeight(outermost), rule.logWeight(outermost + inwards));
    for (int p = 0; p < values.length; p++) {
      for (int k = 0; k < x.length; k++) {
        if (!(Math.log(surprise(nodes, count, values[p], x[k], probes[p][k])) + logMass
            <= logAllowed)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns by how much more a value misses Neville's extrapolation than that is in doubt. */
  private double surprise(int[] nodes, int count, double[] values, double x, double value) {
    double[] table = new double[count];
    Arrays.setAll(table, i -> values[nodes[i]]);
    double doubt = 0;
    for (int order = 1; order < count; order++) {
      double before = table[0];
      for (int i = 0; i + order < count; i++) {
        double a = rule.node(nodes[i]);
        table[i] += (table[i + 1] - table[i]) * (x - a) / (rule.node(nodes[i + order]) - a);
      }
      doubt += order < count - 2 ? 0 : Math.abs(table[0] - before);
    }
    return Math.max(0, Math.abs(value - table[0]) - 3 * doubt);
  }

  /** Goes outwards until the weight underflows, or f overflows. */
  private boolean isNegligibleAtProbes(double outermost) {
    double centre = weight.centre();
    double ratio = Double.isInfinite(lower) ? 1.2 : 1.5;
    double logFloor = Doubles.max(rule.logWeights()) + LOG_UNDERFLOW;
    double before = Double.POSITIVE_INFINITY;
    for (double d = (outermost - centre) * ratio;
        rules.logEnvelope(centre + d) > logFloor;
        d *= ratio) {
      double[][] value = f.at(new double[] {centre + d});
      double size = Math.abs(value[0][0]) + Math.abs(value[value.length - 1][0]);
      double log = Math.log(size * Math.abs(d)) + rules.logEnvelope(centre + d);
      // A rise may be the foot of a bump.
      if (log > logAllowed - (log > before ? 20 : 0)) {
        return false;
      }
      before = log;
    }
    return true;
  }
}
