package io.github.nearquad.quadrature.integration;

import io.github.nearquad.quadrature.pieces.ComplexNumber;

/**
 * The answer for an integral.
 *
 * @param value the value
 * @param error its estimated absolute error
 * @param status why the work stopped
 * @param method how the value was found
 * @param evaluations how often f was called
 */
public record Estimate(
    ComplexNumber value, double error, Status status, Method method, int evaluations) {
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

  /** Returns this with the cost of all attempts together. */
  Estimate costing(int total) {
    return new Estimate(value, error, status, method, total);
  }
}
