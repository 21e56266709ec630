package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a function on one span. Its numbers are in units of e^logUnit.
 *
 * @param span the span
 * @param shape what is known of the function beyond its integral
 * @param value the integral; on a sliver, that of the function times the {@linkplain Reader#powerAt
 *     reader's power} of distance / length
 * @param magnitude about ∫ |function|
 * @param error the error that the next step would reduce
 * @param rounding the error that it would not
 * @param logUnit 0 for a piece in a double's range
 * @param basis what the error rests on
 * @param next what the piece becomes if its error is too large; null if nothing would help
 */
public record Piece(
    Span span,
    Shape shape,
    Components value,
    double magnitude,
    double error,
    double rounding,
    double logUnit,
    Basis basis,
    @Nullable Step next) {

  /** Does more work on a span. */
  public interface Step {
    /**
     * Returns the pieces that take its place.
     *
     * @param logAllowed the logarithm of the error that the whole integral may have, as far as that
     *     is known yet
     */
    List<Piece> take(double logAllowed);
  }

  /** A step that needs extended precision, and so takes a thousand times as long. */
  public record Expensive(Step step) implements Step {
    public static final double LOG_COST = Math.log(1000);

    @Override
    public List<Piece> take(double logAllowed) {
      return step.take(logAllowed);
    }
  }

  /**
   * A step that will ask a callback for its values at some points, and waits until they are ready.
   *
   * @param x the points
   * @param step the step
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Awaiting(double[] x, Step step) implements Step {
    @Override
    public List<Piece> take(double logAllowed) {
      return step.take(logAllowed);
    }
  }

  /** Returns a piece that counts as 0, given the logarithm of a bound on ∫ |function|. */
  public static Piece bounded(Span span, double logBound, Basis basis, @Nullable Step next) {
    return zero(span, Shape.Unknown.INSTANCE, logBound, basis, next);
  }

  /** Returns the integral over some length of a function that lies within bounds. */
  static Piece enclosed(Span span, Bounds values, Wide length, Basis basis, @Nullable Step next) {
    Wide integral = values.enclosure().times(length);
    double log = integral.logAbs();
    // The middle of a wider enclosure says little, and may be far out of the sum's range.
    if (!(integral.relativeError() < 0.5 && Math.abs(log) < Integer.MAX_VALUE)) {
      double most = values.logLargest() + length.abs().outwards(1).logAbs();
      double rounding = Double.isFinite(most) ? 4 * EPSILON * (LOG_RANGE + Math.abs(most)) : 0;
      return bounded(
          span, Double.isNaN(most) ? Double.POSITIVE_INFINITY : most + rounding, basis, next);
    }
    double logUnit = Math.abs(log) < LOG_ROOMY ? 0 : Math.rint(log);
    double value = integral.over(logUnit);
    double error = integral.errorOver(logUnit) * Rounding.UP + Double.MIN_NORMAL;
    return new Piece(
        span,
        Shape.Unknown.INSTANCE,
        new Components(value),
        Math.max(0, Math.abs(value) - error),
        error,
        (integral.scale().hi() == logUnit ? Rounding.UNIT : 8 * EPSILON) * Math.abs(value),
        logUnit,
        basis,
        next);
  }

  /** Returns a piece of which nothing is known yet. */
  public static Piece pending(Span span, Step next) {
    return bounded(span, Double.POSITIVE_INFINITY, Basis.ROUGH, next);
  }

  /** Returns a span that counts as 0 since the function gives no number at a distance on it. */
  static Piece fault(Span span, double distance, double value, double logBound) {
    Basis basis = Double.isNaN(value) ? Basis.UNDEFINED : Basis.OVERFLOWING;
    return zero(span, new Shape.Fault(span.x(distance), value), logBound, basis, null);
  }

  static Piece zero(Span span, Shape shape, double logBound, Basis basis, @Nullable Step next) {
    boolean inRange = Math.abs(logBound) < LOG_ROOMY || Double.isInfinite(logBound);
    double error = inRange ? Math.exp(logBound) * Rounding.UP : 1;
    return new Piece(
        span, shape, Components.ZERO, 0, error, 0, inRange ? 0 : logBound, basis, next);
  }

  public double logError() {
    return logUnit + Math.log(error);
  }

  /** Returns the logarithm of the most that the span may hold. */
  public double logSize() {
    return logUnit + Math.log(magnitude + error + rounding);
  }

  /** Returns whether more work can tell more. */
  public boolean isOpen() {
    return next != null;
  }

  /** Returns this with another next step. */
  public Piece then(@Nullable Step other) {
    return new Piece(span, shape, value, magnitude, error, rounding, logUnit, basis, other);
  }

  /** Changes some pieces, and all that they later become. */
  public static List<Piece> changed(List<Piece> pieces, UnaryOperator<Piece> change) {
    List<Piece> all = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      Step step = piece.next;
      Step next = step == null ? null : logAllowed -> changed(step.take(logAllowed), change);
      all.add(
          change
              .apply(piece)
              .then(step instanceof Expensive && next != null ? new Expensive(next) : next));
    }
    return all;
  }

  /** Returns a piece that was found in another variable, with its place in x for any message. */
  public Piece placed(Span place, DoubleUnaryOperator x, Basis other) {
    Shape moved =
        shape instanceof Shape.Fault fault
            ? new Shape.Fault(x.applyAsDouble(fault.x()), fault.value())
            : shape;
    return new Piece(place, moved, value, magnitude, error, rounding, logUnit, other, next);
  }

  /** Returns this with another basis, and no next step. */
  Piece closed(Basis other) {
    return new Piece(span, shape, value, magnitude, error, rounding, logUnit, other, null);
  }

  /** Returns this with a further error, as a share of its magnitude. */
  Piece widened(double share) {
    return new Piece(
        span, shape, value, magnitude, error + share * magnitude, rounding, logUnit, basis, next);
  }

  /**
   * Returns a sliver or a tail times a wave. On a short sliver the wave is the reader's power, to
   * within its turn. On any other end it is only known to lie between −1 and 1.
   *
   * @param atEdge the wave at the edge of a sliver; 0 for a tail
   * @param turn the wave's phase across the span
   * @param amplitude the most that it changes in one radian there, beyond that power
   */
  public Piece timesWave(double atEdge, double turn, double amplitude) {
    if (error == Double.POSITIVE_INFINITY) {
      return this;
    }
    double factor = Math.abs(atEdge);
    double ofWave = turn < 1 ? turn * amplitude : 2 * Math.max(1, factor);
    return new Piece(
        span,
        shape,
        value.map(each -> each * atEdge),
        magnitude * factor,
        error * factor + (value.norm() + error) * ofWave,
        rounding * factor,
        logUnit,
        basis,
        next);
  }

  /** Returns the basis with its place. */
  public Caveat caveat() {
    return shape instanceof Shape.Fault fault && basis == Basis.UNDEFINED
        ? new Caveat(basis, fault.x(), fault.x())
        : new Caveat(basis, span.lower(), span.upper());
  }
}
