package io.github.nearquad;

import io.github.nearquad.quadrature.integration.PreciseEstimate;
import java.math.BigDecimal;
import java.util.Optional;

/** A formula's integral to any number of digits. */
public final class PreciseIntegral {
  private final BigDecimal value;
  private final BigDecimal error;
  private final Integral<Double> outcome;

  PreciseIntegral(PreciseEstimate estimate, int digits) {
    value = estimate.rounded(digits);
    error = estimate.errorOf(value);
    outcome = Integral.real(estimate.outcome());
  }

  /**
   * Returns the value. If it has converged, it has the digits that were asked for, and the last is
   * off by less than 1. Otherwise it has only those that its error leaves.
   */
  public BigDecimal value() {
    return value;
  }

  /**
   * Returns its absolute error, the rounding to its digits included: a bound if it is {@link
   * #proved}.
   */
  public BigDecimal errorEstimate() {
    return error;
  }

  /** Returns at how many points the formula was taken in extended precision. */
  public int evaluations() {
    return outcome.evaluations();
  }

  /**
   * Returns why the work stopped. {@link Integral.Status#ROUNDING} means that the integral could
   * not be told from 0, though 300 digits were allowed to cancel.
   */
  public Integral.Status status() {
    return outcome.status();
  }

  /** Returns whether it has its digits, or is within the absolute tolerance. */
  public boolean converged() {
    return outcome.converged();
  }

  /** Returns whether it has converged, and the error is a proved bound. */
  public boolean proved() {
    return outcome.proved();
  }

  /** Returns what is only assumed, or else why and where it did not converge. */
  public Optional<String> caveat() {
    return outcome.caveat();
  }

  @Override
  public String toString() {
    return "%s ± %s (%s)".formatted(value, error, status());
  }
}
