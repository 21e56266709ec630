package io.github.nearquad.quadrature.source;

import io.github.nearquad.formula.arithmetic.PreciseArithmetic;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A point where a function may be rough: an end, a break point, or 0. Points near it are named by
 * their distance from it, which keeps its digits however small it is.
 */
public final class Anchor {
  public static final Anchor ZERO = at(0);

  /** From 16 digits, the secant method has a million in fewer steps. */
  private static final int SECANT_STEPS = 30;

  /** The second starting point is a few doubles off the first. */
  private static final double NUDGE = 1e-15;

  /** A multiple of 1 / this, below this, has at most 11 decimal digits. */
  private static final double SHORT = 256;

  /** Each time that more digits are asked for, half as many again and these are made. */
  private static final int SPARE_DIGITS = 10;

  private final double value;

  /** Null for a double, which is the anchor that a callback has, and must cost nothing. */
  private final @Nullable Wide position;

  private final @Nullable Function<Precision, Real> exact;
  private final @Nullable Node constant;
  private @Nullable Real best;

  private Anchor(Wide position, Function<Precision, Real> exact, @Nullable Node constant) {
    this.constant = constant;
    this.position = position;
    value = position.doubleValue();
    this.exact = exact;
  }

  private Anchor(double value) {
    this.value = value;
    position = null;
    exact = null;
    constant = null;
  }

  public static Anchor at(double x) {
    return new Anchor(x);
  }

  /** Returns a caller's break points. */
  public static List<Anchor> allAt(double[] points) {
    List<Anchor> anchors = new ArrayList<>();
    for (double point : points) {
      if (!Double.isFinite(point)) {
        throw new Refusal.BadInput("a break point must be finite, not " + point);
      }
      anchors.add(at(point));
    }
    return anchors;
  }

  /**
   * Returns the decimal that a double prints as, which for a short binary fraction is that double.
   */
  public static Anchor atDecimal(double x) {
    return Math.abs(x) < SHORT && x * SHORT % 1 == 0
        ? at(x)
        : Double.isFinite(x) ? at(Node.of(BigDecimal.valueOf(x))) : at(x);
  }

  /** Returns the value of a constant formula. */
  public static Anchor at(Node constant) {
    return new Anchor(
        WideArithmetic.value(constant, Wide.ZERO),
        precision -> constant.in(new PreciseArithmetic(precision), precision.of(0)),
        constant);
  }

  /** Returns a simple zero of a formula, from an estimate with its error. */
  static Anchor zeroOf(Node formula, Wide estimate) {
    return new Anchor(estimate, precision -> polish(formula, estimate, precision), null);
  }

  /**
   * Returns the point as a constant formula, which is exact unless the point was found as a zero.
   */
  public Node formula() {
    return constant == null ? Node.of(new BigDecimal(value)) : constant;
  }

  public Wide position() {
    return position == null ? Wide.of(value) : position;
  }

  /** Returns the part of the position that is past a double's digits. */
  public double rest() {
    return position == null ? 0 : position.pair().lo();
  }

  boolean isDouble() {
    return position == null;
  }

  public double value() {
    return value;
  }

  /** Returns the position to at least a precision. */
  public synchronized Real in(Precision precision) {
    if (exact == null) {
      return precision.of(value);
    }
    if (best == null || best.precision().digits() < precision.digits()) {
      best = exact.apply(Precision.ofDigits(precision.digits() * 3 / 2 + SPARE_DIGITS));
    }
    return precision.of(best);
  }

  private static Real polish(Node formula, Wide estimate, Precision precision) {
    PreciseArithmetic arithmetic = new PreciseArithmetic(precision);
    Real start = precision.of(estimate.doubleValue());
    Real before = start.times(1 + NUDGE);
    Real atBefore = formula.in(arithmetic, before);
    Real x = start;
    for (int k = 0; k < SECANT_STEPS; k++) {
      Real atX = formula.in(arithmetic, x);
      Real step = atX.signum() == 0 ? atX : atX.times(x.minus(before)).over(atX.minus(atBefore));
      before = x;
      atBefore = atX;
      x = x.minus(step);
      if (step.logAbs() < x.logAbs() - 2 * precision.digits()) {
        return x;
      }
    }
    throw new ArithmeticException("the zero at " + estimate.doubleValue() + " is not simple");
  }
}
