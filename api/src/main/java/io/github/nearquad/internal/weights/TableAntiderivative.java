package io.github.nearquad.internal.weights;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.family.MemberResults;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.transform.TableIntegral;
import java.util.function.Function;

/** The integrals of a table from its first row. */
public final class TableAntiderivative implements Function<double[], MemberResults> {
  private final TableIntegral table;
  private final Domain domain;
  private final Accuracy accuracy;
  private final int rows;

  public TableAntiderivative(double[] x, double[] f, Accuracy accuracy) {
    table = new TableIntegral(x.clone(), f.clone());
    domain = Domain.of(x[0], x[x.length - 1]);
    this.accuracy = accuracy;
    rows = x.length;
  }

  /**
   * The error of the first rows is that of the table, however little they hold. So, as a radius of
   * a transform does, a point also converges against the largest of the integrals.
   */
  @Override
  public MemberResults apply(double[] points) {
    double[] values = new double[points.length];
    double largest = 0;
    for (int i = 0; i < points.length; i++) {
      Interrupts.check();
      if (!(points[i] >= domain.lower() && points[i] <= domain.upper())) {
        throw new Refusal.BadInput(
            "the point " + points[i] + " lies outside the table, which runs from " + domain);
      }
      values[i] = table.at(points[i]);
      largest = Math.max(largest, Math.abs(values[i]));
    }
    if (!Double.isFinite(largest)) {
      throw new Refusal.BadInput("the integral of the table overflows a double");
    }
    Estimate converged = outcome(Estimate.Status.CONVERGED, Basis.SAMPLED);
    Estimate coarse = outcome(Estimate.Status.UNRESOLVED, Basis.COARSE);
    MemberResults results = new MemberResults(points.length, 1);
    for (int i = 0; i < points.length; i++) {
      double error = table.errorAt(points[i]);
      results.set(i, values[i], 0, error, error <= accuracy.allowed(largest) ? converged : coarse);
    }
    return results;
  }

  private Estimate outcome(Estimate.Status status, Basis basis) {
    return new Estimate(
        Components.ZERO, 0, status, Estimate.Method.PANELS, rows, Caveat.of(basis, domain));
  }
}
