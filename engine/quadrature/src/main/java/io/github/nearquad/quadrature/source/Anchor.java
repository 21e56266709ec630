package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point where a function may be rough: an end, a break point, or 0. Points near it are named by
 * their distance from it, which keeps its digits however small it is.
 */
public final class Anchor {
  public static final Anchor ZERO = at(0);

  /** A multiple of 1 / this, below this, has at most 11 decimal digits. */
  private static final double SHORT = 256;

  private final double value;

  /** Null for a double, which is the anchor that a callback has, and must cost nothing. */
  private final @Nullable Wide position;

  private final @Nullable Node constant;

  private Anchor(double value, @Nullable Wide position, @Nullable Node constant) {
    this.value = value;
    this.position = position;
    this.constant = constant;
  }

  public static Anchor at(double x) {
    return new Anchor(x, null, null);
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
    Wide position = Constants.closeValue(constant);
    return new Anchor(position.doubleValue(), position, constant);
  }

  /** Returns a simple zero of a formula, from an estimate with its error. */
  static Anchor zeroOf(Node formula, Wide estimate) {
    return new Anchor(estimate.doubleValue(), estimate, new Node.Root(formula, estimate));
  }

  /** Returns a finite point as a constant formula. */
  public Node formula() {
    return constant == null ? Node.of(value) : constant;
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

  /** Returns whether this is 0 itself, and not only too small for a double. */
  public boolean isZero() {
    return value == 0 && (position == null || (position.lead() == 0 && position.error() == 0));
  }

  /** Returns whether the error of the position is proved. */
  public boolean hasStatedAccuracy() {
    return constant == null
        || constant instanceof Node.Leaf
        || Outline.of(constant).hasStatedAccuracy();
  }

  public double value() {
    return value;
  }

  /** Returns this less another, with the digits of a pair if they can be had. */
  public Wide minus(Anchor other) {
    Wide rough = position().minus(other.position());
    return rough.relativeError() <= EPSILON || !rough.isFinite()
        ? rough
        : Constants.closeValue(formula().minus(other.formula()));
  }

  /** Returns 1, 0 or −1 as this is above, at or below another. */
  public int compareWith(Anchor other) {
    if (value != other.value || Double.isInfinite(value)) {
      return value > other.value ? 1 : value < other.value ? -1 : 0;
    }
    Wide difference = minus(other);
    return difference.hasSureSign() ? (int) Math.signum(difference.lead()) : 0;
  }
}
