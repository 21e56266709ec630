package io.github.nearquad.internal.weights;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.primitives.Ints;
import io.github.nearquad.formula.arithmetic.Balls;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.Arrays;

/** Σ mass × f(x) over points that stream past, with f taken in batches. */
final class PlainSum {
  private static final int BATCH = 4096;

  /** The sum is compensated, so this is for the rounding in f and the masses. */
  private static final double ROUNDING = 8 * EPSILON;

  private final Integrand f;
  private final double[] x = new double[BATCH];
  private final double[] masses = new double[BATCH];
  private final CompensatedSum[] sums = {new CompensatedSum(), new CompensatedSum()};
  private double magnitude;
  private double ofFormula;
  private int size;
  private long count;

  PlainSum(Integrand f) {
    this.f = f;
  }

  void add(double value, double mass) {
    x[size] = value;
    masses[size++] = mass;
    if (size == BATCH) {
      flush();
    }
  }

  private void flush() {
    Interrupts.check();
    if (size == 0) {
      return;
    }
    double[][] parts = f.at(Arrays.copyOf(x, size));
    Balls plain = new Balls(Arrays.copyOf(x, size), new double[size]).image(f.formula());
    for (int p = 0; p < parts.length; p++) {
      for (int i = 0; i < size; i++) {
        if (!Double.isFinite(parts[p][i])) {
          throw new Refusal.BadInput(
              "the integrand is " + parts[p][i] + " at the node x = " + x[i]);
        }
        sums[p].add(masses[i] * parts[p][i]);
        magnitude += Math.abs(masses[i] * parts[p][i]);
        double relative = plain.errors()[i] / Math.abs(plain.values()[i]);
        ofFormula +=
            Math.abs(masses[i] * parts[p][i])
                * (relative < Evaluation.TOLERATED ? relative : Evaluation.TOLERATED);
      }
    }
    count += size;
    size = 0;
  }

  /** Returns Σ |term| so far. */
  double magnitude() {
    flush();
    return magnitude;
  }

  Estimate outcome(Accuracy tolerance) {
    flush();
    if (!Double.isFinite(magnitude)) {
      throw WeightedSum.outOfRange();
    }
    Components value = new Components(sums[0].value(), sums[1].value());
    double error = ROUNDING * magnitude + ofFormula;
    Estimate.Status status =
        error <= tolerance.allowed(value.norm())
            ? Estimate.Status.CONVERGED
            : Estimate.Status.ROUNDING;
    return Estimate.sampled(
        value,
        error,
        status,
        Estimate.Method.SUM,
        Ints.saturatedCast(count),
        Domain.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }
}
