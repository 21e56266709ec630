package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.LN_2;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a span adds to an integral, in units of e^logUnit.
 *
 * @param span the span
 * @param value its integral
 * @param magnitude about ∫ |integrand|
 * @param error the error that the next step would reduce
 * @param rounding the error that it would not
 * @param logUnit 0 for a part in a double's range
 * @param basis what the error rests on
 * @param next what it becomes if its error is too large; null if nothing would help
 */
record Part(
    Span span,
    ComplexNumber value,
    double magnitude,
    double error,
    double rounding,
    double logUnit,
    Caveat.Basis basis,
    @Nullable Step next) {
  /** Does more work on a span. */
  interface Step {
    /**
     * Returns its parts, given the logarithm of the error that the whole integral may have so far
     * as is known.
     */
    List<Part> take(double logAllowed);
  }

  /** A step that takes extended precision, and so a thousand times as long. */
  record Dear(Step step) implements Step {
    static final double LOG_COST = Math.log(1000);

    @Override
    public List<Part> take(double logAllowed) {
      return step.take(logAllowed);
    }
  }

  /** Returns a part that counts as 0, with the logarithm of a bound on it. */
  static Part bounded(Span span, double logBound, Caveat.Basis basis, @Nullable Step next) {
    boolean plain = Math.abs(logBound) < LOG_ROOMY || Double.isInfinite(logBound);
    return new Part(
        span,
        ComplexNumber.ZERO,
        0,
        plain ? Math.exp(logBound) * Rounding.UP : 1,
        0,
        plain ? 0 : logBound,
        basis,
        next);
  }

  /** Returns a part of which nothing is known yet. */
  static Part pending(Span span, Step next) {
    return new Part(
        span, ComplexNumber.ZERO, 0, Double.POSITIVE_INFINITY, 0, 0, Caveat.Basis.ROUGH, next);
  }

  double logError() {
    return logUnit + Math.log(error);
  }

  Part then(@Nullable Step other) {
    return new Part(span, value, magnitude, error, rounding, logUnit, basis, other);
  }

  /** Returns this with a further error, given as a logarithm. */
  Part widened(double logMore) {
    return logMore - logUnit < LOG_ROOMY
        ? new Part(
            span,
            value,
            magnitude,
            error + Math.exp(logMore - logUnit),
            rounding,
            logUnit,
            basis,
            next)
        : bounded(span, logMore + LN_2, basis, next);
  }

  Caveat caveat() {
    return new Caveat(basis, span.lower(), span.upper());
  }
}
