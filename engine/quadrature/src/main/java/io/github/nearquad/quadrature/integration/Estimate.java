package io.github.nearquad.quadrature.integration;

import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import java.util.Optional;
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
    Components value,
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
      new Estimate(Components.ZERO, 0, Status.CONVERGED, Method.PANELS, 0, null);

  /** Returns this with the cost of all attempts together. */
  Estimate costing(int total) {
    return new Estimate(value, error, status, method, total, caveat);
  }

  /** Returns an estimate that comes from values alone, on a whole range. */
  public static Estimate sampled(
      Components value,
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
        Caveat.of(status == Status.UNRESOLVED ? Basis.ROUGH : Basis.WEIGHTED, domain));
  }

  public Estimate negated() {
    return new Estimate(value.map(each -> 0 - each), error, status, method, evaluations, caveat);
  }

  /** Returns this over a real mass, with the errors of both, if that is accurate enough. */
  public Optional<Estimate> over(Estimate mass, Accuracy accuracy) {
    double divisor = mass.value.get(0);
    Components quotient = value.map(each -> each / divisor);
    double carried = (error + quotient.norm() * mass.error) / Math.max(0, divisor - mass.error);
    double bound = carried * Rounding.UP + Rounding.UNIT * quotient.norm();
    Caveat reason = caveat == null ? mass.caveat : caveat;
    return Optional.of(new Estimate(quotient, bound, Status.CONVERGED, method, evaluations, reason))
        .filter(any -> bound <= accuracy.allowed(quotient.norm()));
  }

  /** Returns this with a reason why its error is only estimated. */
  public Estimate unproved(Basis basis) {
    Caveat everywhere = new Caveat(basis, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    return new Estimate(value, error, status, method, evaluations, everywhere);
  }
}
