package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is cut into pieces: envelope × e^logFactor × function. */
public final class WeightedIntegrand {
  /**
   * The logarithmic factor is taken at this many steps along a span, and may be e^margin larger
   * between.
   */
  private static final int FACTOR_PROBES = 4;

  private static final double FACTOR_MARGIN = 5;

  /** Keeps the outer probes off the ends, where the factor may be singular. */
  private static final double INSIDE = 0.999;

  /** A callback is taken no closer to 0, so that a power above −1 cannot overflow in it. */
  private static final double CLOSEST_CALLBACK = 1e-250;

  /** On a narrower span, the outer nodes of its halves are within a double or two of their ends. */
  private static final int FEWEST_ULPS = 1024;

  private final Node envelope;
  private final @Nullable DoubleUnaryOperator logFactor;
  private final Integrand function;
  private final Node formula;
  private final boolean hasFormula;
  private @Nullable Outline outline;

  /**
   * Creates one.
   *
   * @param envelope the part of a weight that is a formula
   * @param logFactor the logarithm of a part that is a callback, which is taken to vary smoothly
   * @param function the rest
   */
  public WeightedIntegrand(
      Node envelope, @Nullable DoubleUnaryOperator logFactor, Integrand function) {
    this.envelope = envelope;
    this.logFactor = logFactor;
    this.function = function;
    formula = envelope.times(function.formula());
    hasFormula = !formula.equals(Node.ONE);
  }

  /** Returns a function with no weight. */
  public static WeightedIntegrand of(Integrand function) {
    return new WeightedIntegrand(Node.ONE, null, function);
  }

  public @Nullable DoubleUnaryOperator logFactor() {
    return logFactor;
  }

  Integrand function() {
    return function;
  }

  public Integrand.@Nullable Batch callback() {
    return function.callback();
  }

  /** Returns the product of the formulas. */
  public Node formula() {
    return formula;
  }

  /** Returns whether that product is anything but 1. */
  public boolean hasFormula() {
    return hasFormula;
  }

  /**
   * Returns whether all of this is a formula, which can be taken at any x and not only a double.
   */
  public boolean isFormula() {
    return logFactor == null && function.callback() == null;
  }

  /** Returns the outline of the formulas. Threads that race to make it make equal ones. */
  public Outline outline() {
    Outline known = outline;
    if (known == null) {
      known = Outline.of(formula);
      outline = known;
    }
    return known;
  }

  /** Returns whether there is nothing here but the function's callback. */
  public boolean isCallback() {
    return !hasFormula && logFactor == null && function.callback() != null;
  }

  /** Returns whether there is no formula to go by, so that only samples can tell anything. */
  public boolean isOnlySampled() {
    return !hasFormula && !isFormula();
  }

  /** Returns the least distance from the anchor of a span at which this can be taken. */
  public double closest(Span span) {
    return isFormula() ? TINY : Math.max(CLOSEST_CALLBACK, 4 * Math.ulp(span.anchor().value()));
  }

  /** Returns whether the nodes of a span's halves would run together. */
  public boolean isNarrow(Span span) {
    double size = isFormula() ? span.far() / 16 : Math.abs(span.anchor().value()) + span.far();
    return !span.isEndless()
        && (span.length() < FEWEST_ULPS * Math.ulp(size) || span.far() < 10 * TINY);
  }

  public boolean hasWeight() {
    return logFactor != null || !envelope.equals(Node.ONE);
  }

  /** Returns the weight alone. */
  public WeightedIntegrand weight() {
    return new WeightedIntegrand(envelope, logFactor, Integrand.ONE);
  }

  /** Returns the logarithm of the modulus at an x, without the callback. */
  public double logAt(double x) {
    return WideArithmetic.value(formula, Wide.of(x)).logAbs()
        + (logFactor == null ? 0 : logFactor.applyAsDouble(x));
  }

  /**
   * Returns the logarithm of a bound on ∫ |this| over a span, in which a callback is taken to stay
   * in a double's range.
   */
  public double logBound(Span span) {
    return logBound(span, logBoundOfFormulas(span));
  }

  /** Returns the same from such a bound for the formulas alone. */
  public double logBound(Span span, double ofFormulas) {
    if (Double.isInfinite(ofFormulas) || Double.isNaN(ofFormulas)) {
      return Double.isNaN(ofFormulas) ? Double.POSITIVE_INFINITY : ofFormulas;
    }
    double top = Double.NEGATIVE_INFINITY;
    for (int j = 0; logFactor != null && j <= FACTOR_PROBES; j++) {
      double log =
          logFactor.applyAsDouble(span.x(span.distance(INSIDE * (2.0 * j / FACTOR_PROBES - 1))));
      top = log > top ? log : top;
    }
    return ofFormulas
        + (top > Double.NEGATIVE_INFINITY ? top + FACTOR_MARGIN : 0)
        + (function.callback() == null ? 0 : LOG_RANGE);
  }

  /** Returns that bound for the formulas alone. Where f is undefined, it is that of the weight. */
  public double logBoundOfFormulas(Span span) {
    Bounds x = span.bounds();
    Bounds f = x.image(function.formula());
    Bounds w = x.image(envelope);
    double log = w.logLargest() + (f.isUndefined() ? 0 : f.logLargest()) + Math.log(span.length());
    boolean vanishes = Math.min(w.logLargest(), f.logLargest()) == Double.NEGATIVE_INFINITY;
    return vanishes
        ? Double.NEGATIVE_INFINITY
        : Double.isNaN(log)
            ? Double.POSITIVE_INFINITY
            : log + (Double.isFinite(log) ? 4 * EPSILON * (1 + Math.abs(log)) : 0);
  }
}
