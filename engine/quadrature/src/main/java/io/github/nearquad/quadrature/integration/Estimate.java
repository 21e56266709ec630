package io.github.nearquad.quadrature.integration;

import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The answer for an integral.
 *
 * @param value the value
 * @param error its estimated absolute error
 * @param status why the work stopped
 * @param method how the value was found
 * @param evaluations how often f was called
 * @param caveat what keeps it from being converged and proved, if anything
 */
public record Estimate(
    ComplexNumber value,
    double error,
    Status status,
    Method method,
    int evaluations,
    @Nullable Caveat caveat) {
  /** The facade's enum of this name describes the cases. */
  public enum Status {
    CONVERGED,
    ROUNDING,
    UNRESOLVED,
    DIVERGENT
  }

  /** The facade's enum of this name describes the cases. */
  public enum Method {
    GAUSS,
    GRADED,
    PANELS,
    EXTENDED,
    SUM
  }

  /** An integral that is 0 for sure. */
  public static final Estimate ZERO =
      new Estimate(ComplexNumber.ZERO, 0, Status.CONVERGED, Method.PANELS, 0, null);

  /** Returns this with the cost of all attempts together. */
  Estimate costing(int total) {
    return new Estimate(value, error, status, method, total, caveat);
  }

  /** Returns an estimate that comes from values alone, on a whole range. */
  public static Estimate sampled(
      ComplexNumber value,
      double error,
      Status status,
      Method method,
      int evaluations,
      Domain domain) {
    return new Estimate(
        value,
        error,
        status,
        method,
        evaluations,
        Caveat.of(
            status == Status.UNRESOLVED ? Caveat.Basis.ROUGH : Caveat.Basis.WEIGHTED, domain));
  }

  public Estimate negated() {
    return new Estimate(
        new ComplexNumber(0 - value.real(), 0 - value.imaginary()),
        error,
        status,
        method,
        evaluations,
        caveat);
  }
}
