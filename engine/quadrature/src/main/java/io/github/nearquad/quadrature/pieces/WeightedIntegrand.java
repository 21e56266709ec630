package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is cut into pieces: envelope × e^logFactor × function.
 *
 * @param envelope the part of a weight that is a formula
 * @param logFactor the logarithm of a part that is code, which is taken to vary smoothly
 * @param function the rest
 */
public record WeightedIntegrand(
    Node envelope, @Nullable DoubleUnaryOperator logFactor, Integrand function) {
  /** Code is taken to stay below e^this, as any double nearly does. */
  private static final double LOG_CODE = 700;

  private static final int FACTOR_PROBES = 4;

  /** Returns the product of the formulas. */
  public Node formula() {
    return envelope.times(function.formula());
  }

  /**
   * Returns whether all of this is a formula, which can be taken at any x and not only a double.
   */
  public boolean isFormula() {
    return logFactor == null && function.code() == null;
  }

  /** Returns the logarithm of a bound on ∫ |curve| over a span. */
  double logBound(Span span) {
    Bounds x = span.bounds();
    Bounds f = x.image(function.formula());
    Bounds w = x.image(envelope);
    double log = w.logLargest() + (f.isUndefined() ? 0 : f.logLargest());
    boolean vanishes = Math.min(w.logLargest(), f.logLargest()) == Double.NEGATIVE_INFINITY;
    return logBound(span, vanishes ? Double.NEGATIVE_INFINITY : log + Math.log(span.length()));
  }

  /** Returns the same from such a bound for the formulas alone. */
  double logBound(Span span, double ofFormulas) {
    if (Double.isInfinite(ofFormulas) || Double.isNaN(ofFormulas)) {
      return Double.isNaN(ofFormulas) ? Double.POSITIVE_INFINITY : ofFormulas;
    }
    double top = Double.NEGATIVE_INFINITY;
    for (int j = 0; logFactor != null && j <= FACTOR_PROBES; j++) {
      double log =
          logFactor.applyAsDouble(span.x(span.distance(1.998 * j / FACTOR_PROBES - 0.999)));
      top = log > top ? log : top;
    }
    return ofFormulas
        + (top > Double.NEGATIVE_INFINITY ? top + 5 : 0)
        + (function.code() == null ? 0 : LOG_CODE);
  }

  /**
   * Returns the values at the distances start + offsets.
   *
   * @param timesDistance whether each is multiplied by its distance
   */
  SpanValues at(Span span, double start, double[] offsets, boolean timesDistance) {
    int count = offsets.length;
    double[] x = new double[count];
    double[] distances = new double[count];
    double anchor = span.anchor().value();
    double anchorRest = anchor == 0 ? 0 : span.anchor().position().plus(-anchor).doubleValue();
    for (int j = 0; j < count; j++) {
      x[j] = span.x(start + offsets[j]);
      distances[j] =
          isFormula() ? start + offsets[j] : span.direction() * (x[j] - anchor - anchorRest);
    }
    Node formula = formula();
    Integrand.Batch code = function.code();
    double[][] parts = code == null ? new double[][] {ones(count)} : code.at(x);
    boolean underflows = false;
    for (int j = 0; j < count; j++) {
      underflows |= parts[0][j] != 0 && Math.abs(parts[0][j]) < 1e-295;
    }
    double[] scale = timesDistance ? distances.clone() : ones(count);
    double logUnit = 0;
    double noise = 0;
    if (!formula.equals(Node.ONE) || logFactor != null) {
      Wide[] known = new Wide[count];
      for (int j = 0; j < count; j++) {
        Wide place =
            isFormula() ? span.exactX(start).plus(span.direction() * offsets[j]) : Wide.of(x[j]);
        known[j] = WideArithmetic.value(formula, place).times(Wide.of(scale[j]));
      }
      double top = logLargest(known, parts);
      for (int j = 0; j < count; j++) {
        double size = Math.abs(parts[0][j]);
        if (known[j].errorOver(top) * size > Evaluation.TOLERATED
            || (!known[j].isFinite() && distances[j] < 1e-13 * Math.abs(anchor))) {
          known[j] = improved(known[j], span, start, offsets[j], scale[j]);
        }
        known[j] =
            logFactor == null
                ? known[j]
                : known[j].times(WideArithmetic.ofLog(logFactor.applyAsDouble(x[j])));
      }
      logUnit = logLargest(known, parts);
      for (int j = 0; j < count; j++) {
        scale[j] = known[j].over(logUnit);
        double error = known[j].errorOver(logUnit) * Math.abs(parts[0][j]);
        noise = error > noise ? error : noise;
      }
    }
    for (double[] part : parts) {
      for (int j = 0; j < count; j++) {
        part[j] = part[j] == 0 && !Double.isNaN(scale[j]) ? 0 : part[j] * scale[j];
      }
    }
    return new SpanValues(parts, distances, logUnit, noise, underflows);
  }

  private Wide improved(Wide rough, Span span, double start, double offset, double scale) {
    double cancelled = Math.log10(Math.abs(span.anchor().value()) / (start + offset));
    Function<Precision, Real> x =
        precision ->
            isFormula()
                ? precision
                    .of(start)
                    .plus(offset)
                    .times(span.direction())
                    .plus(span.anchor().in(precision))
                : precision.of(span.x(start + offset));
    return Evaluation.improved(
        rough, formula().times(Node.of(new BigDecimal(scale))), x, (int) Math.max(0, cancelled));
  }

  /** Returns a whole number near the logarithm of the largest finite product, or else 0. */
  private static double logLargest(Wide[] known, double[][] parts) {
    double top = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < known.length; j++) {
      double log =
          known[j].logAbs()
              + Math.log(Math.abs(parts[0][j]) + Math.abs(parts[parts.length - 1][j]));
      top = log > top && Double.isFinite(log) ? log : top;
    }
    return Double.isFinite(top) ? Math.floor(top) : 0;
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
