package io.github.nearquad;

import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Caveat;
import java.util.Optional;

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
    /** Rules of rising size in a graded variable; see {@link Weight#gradedRule(int, double)}. */
    GRADED,
    /** Adaptive panels. */
    PANELS,
    /** Extended precision, for a proof or for a formula that cancels against a wave. */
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
    /** The integral diverges. */
    DIVERGENT
  }

  private final V value;
  private final Estimate estimate;

  private Integral(V value, Estimate estimate) {
    this.value = value;
    this.estimate = estimate;
  }

  /** Returns the best value found, converged or not. */
  public V value() {
    return value;
  }

  /**
   * Returns the absolute error, rounding included: a bound if it is {@link #proved}, else an
   * estimate, and infinite if there is no telling.
   */
  public double errorEstimate() {
    return estimate.error();
  }

  /**
   * Returns at how many points f was taken, in all attempts together. A formula's bounds do not
   * count.
   */
  public int evaluations() {
    return estimate.evaluations();
  }

  /** Returns the method that gave the value. */
  public Method method() {
    return Method.valueOf(estimate.method().name());
  }

  /** Returns why the work stopped. */
  public Status status() {
    return Status.valueOf(estimate.status().name());
  }

  /** Returns whether the error estimate is within the tolerance. */
  public boolean converged() {
    return estimate.status() == Estimate.Status.CONVERGED;
  }

  /**
   * Returns whether it has converged, and the error is a proved bound, with rounding counted. That
   * takes a {@link Formula}, and rests on the accuracy that the JDK states for {@link Math}.
   */
  public boolean proved() {
    return converged() && estimate.caveat() == null;
  }

  /**
   * Returns which part is only estimated, or else why and where it did not converge; empty if it is
   * {@link #proved}.
   */
  public Optional<String> caveat() {
    return Optional.ofNullable(estimate.caveat()).map(Caveat::toString);
  }

  static Integral<Double> real(Estimate estimate) {
    return new Integral<>(estimate.value().get(0), estimate);
  }

  static Integral<Complex> complex(Estimate estimate) {
    return new Integral<>(new Complex(estimate.value().get(0), estimate.value().get(1)), estimate);
  }

  @Override
  public String toString() {
    return "%s ± %s (%s, %s, %s evaluations)"
        .formatted(value, errorEstimate(), status(), method(), evaluations());
  }
}
