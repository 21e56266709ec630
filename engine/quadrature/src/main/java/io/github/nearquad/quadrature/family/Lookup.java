package io.github.nearquad.quadrature.family;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.quadrature.integration.Cumulative;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;

/** Reads members off an antiderivative, where that is accurate enough for their own size. */
public final class Lookup implements Cumulative.Sink {
  private final Cumulative table;
  private final int sign;
  private final Accuracy accuracy;
  private final MemberResults results;
  private final Estimate outcome;
  private int member;

  /** Creates one whose values are multiplied by a sign. */
  public Lookup(
      Cumulative table, Domain domain, int sign, Accuracy accuracy, MemberResults results) {
    this.table = table;
    this.sign = sign;
    this.accuracy = accuracy;
    this.results = results;
    outcome =
        new Estimate(
            Components.ZERO,
            0,
            Estimate.Status.CONVERGED,
            Estimate.Method.PANELS,
            table.evaluations(),
            Caveat.of(Basis.SAMPLED, domain));
  }

  /** Gives a member the integral up to a point, or else leaves it without a result. */
  public void take(int which, double x) {
    member = which;
    table.at(x, this);
  }

  @Override
  public void accept(double real, double imaginary, double error) {
    double size = imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
    if (error <= accuracy.allowed(size)
        && size > LEAST_MEASURABLE
        && size < Double.POSITIVE_INFINITY) {
      results.set(member, sign * real, sign * imaginary, error, outcome);
    }
  }
}
