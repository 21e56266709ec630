package io.github.nearquad;

import io.github.nearquad.quadrature.integration.Estimate;
import java.util.function.Function;

/**
 * An integral to a tolerance, with what it cost and how far it can be trusted.
 *
 * @param <V> {@code Double} or {@link Complex}
 */
public final class Integral<V> {
  /** How the value was found. */
  public enum Method {
    /** Gauss rules of the kernel, of rising size. */
    GAUSS,
    /** Graded rules of rising size; see {@link Weight#gradedRule(int, double)}. */
    GRADED,
    /** Adaptive panels, for kinks, singularities, bumps and oscillation. */
    PANELS,
    /** A trapezoidal rule in extended precision, for a formula that cancels against a wave. */
    EXTENDED,
    /** A plain sum, for a weight that is made of points. */
    SUM
  }

  /** Why the work stopped. */
  public enum Status {
    /** The error estimate is within the tolerance. */
    CONVERGED,
    /** Rounding is above the tolerance, as for an integral that is zero or nearly so. */
    ROUNDING,
    /** The integrand is too singular or too rough for the work allowed. */
    UNRESOLVED,
    /** The integral seems to diverge, or the integrand overflows where it matters. */
    DIVERGENT
  }

  private final V value;
  private final double errorEstimate;
  private final int evaluations;
  private final Method method;
  private final Status status;

  private Integral(V value, double errorEstimate, int evaluations, Method method, Status status) {
    this.value = value;
    this.errorEstimate = errorEstimate;
    this.evaluations = evaluations;
    this.method = method;
    this.status = status;
  }

  /** Returns the best value found, converged or not. */
  public V value() {
    return value;
  }

  /** Returns the estimated absolute error, rounding included; infinite if there is no telling. */
  public double errorEstimate() {
    return errorEstimate;
  }

  /**
   * Returns at how many points f was taken, in all attempts together. A formula's bounds do not
   * count.
   */
  public int evaluations() {
    return evaluations;
  }

  /** Returns the method that gave the value. */
  public Method method() {
    return method;
  }

  /** Returns why the work stopped. */
  public Status status() {
    return status;
  }

  /** Returns whether the error estimate is within the tolerance. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  static Integral<Complex> of(Estimate estimate) {
    return new Integral<>(
        new Complex(estimate.value().real(), estimate.value().imaginary()),
        estimate.error(),
        estimate.evaluations(),
        Method.valueOf(estimate.method().name()),
        Status.valueOf(estimate.status().name()));
  }

  <W> Integral<W> map(Function<V, W> change) {
    return new Integral<>(change.apply(value), errorEstimate, evaluations, method, status);
  }

  @Override
  public String toString() {
    return "%s ± %s (%s, %s, %s evaluations)"
        .formatted(value, errorEstimate, status, method, evaluations);
  }
}
