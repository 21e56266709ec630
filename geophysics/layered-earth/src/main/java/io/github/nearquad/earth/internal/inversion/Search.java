package io.github.nearquad.earth.internal.inversion;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Minimises a {@link Misfit} with Hipparchus's Levenberg–Marquardt optimiser.
 *
 * <p>Unchecked, an unknown that the readings barely see leaps to where they do not see it at all,
 * and stays there. So weak smoothing is approached in stages, from stronger.
 */
final class Search {
  private static final int MAX_EVALUATIONS = 300;
  private static final LevenbergMarquardtOptimizer OPTIMIZER =
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(1e-6)
          .withParameterRelativeTolerance(1e-7);

  private static final double[] STAGES = {1e-3, 1e-5, 1e-8};

  /** Free depths have local minima, so the search starts again from these logarithms of them. */
  private static final double[] OTHER_DEPTHS = {-1.2, 1.2};

  /**
   * Past its peak the quadrature falls again, so a good conductor at some depth may read as
   * resistive ground does. These starts add to the logarithms of the top and bottom conductivities.
   * Fitted: with only the first, {@code MisleadingFitsTest.fewDrawnSalineModelsAreStuck} fails.
   */
  private static final double[][] OTHER_STARTS = {
    {2.5, 2.5}, {-0.5, 3.5}, {1.2, 1.2}, {-1.5, 1.5}, {1.5, 4.5}, {2.5, -1}
  };

  /**
   * They are tried for as long as the squared misfit is this many times the smoothing: 5 % by
   * default.
   */
  private static final double POOR = 2.5;

  /** A fit as close as the readings are computed cannot be bettered. */
  private static final double PERFECT = 1e-15;

  private final Misfit misfit;
  private final double smoothing;

  /** Where a search stopped, and whether it had ended there. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Minimum(double[] point, boolean ended) {}

  Search(Misfit misfit) {
    this.misfit = misfit;
    smoothing = misfit.trial.settings.smoothing();
  }

  Minimum run() {
    double start = misfit.station.airborne && misfit.station.nearTheirPeak ? bestUniform() : 0;
    Descent best = from(start, start, 0);
    boolean freeDepths =
        IntStream.range(0, misfit.unknowns())
            .anyMatch(i -> misfit.trial.kind(i) == Trial.Kind.THICKNESS);
    for (double depths : OTHER_DEPTHS) {
      if (freeDepths && best.cost > PERFECT) {
        best = best.or(from(start, start, depths));
      }
    }
    for (double[] other : OTHER_STARTS) {
      if (!misfit.station.nearTheirPeak
          || misfit.meanSquare(best.point) <= POOR * smoothing + PERFECT) {
        break;
      }
      best = best.or(from(start + other[0], start + other[1], 0));
    }
    return new Minimum(best.point, best.ended);
  }

  /** From the air, readings are so far past their peak that they tell little of where to start. */
  private double bestUniform() {
    double[] misfits =
        IntStream.range(0, 8).mapToDouble(k -> misfit.meanSquare(point(k, k, 0))).toArray();
    return Math.max(0, Doubles.indexOf(misfits, Doubles.min(misfits)));
  }

  /**
   * Returns a point whose conductivities go evenly, in the logarithm, from the top to the bottom.
   */
  private double[] point(double top, double bottom, double thicknesses) {
    int last = Math.max(1, misfit.trial.settings.thicknesses().size());
    double[] point = new double[misfit.unknowns()];
    Arrays.setAll(
        point,
        i ->
            switch (misfit.trial.kind(i)) {
              case CONDUCTIVITY ->
                  Math.min(Trial.BOUND, top + (bottom - top) * misfit.trial.layer(i) / last);
              case THICKNESS -> thicknesses;
              case SUSCEPTIBILITY -> 0;
            });
    return point;
  }

  private Descent from(double top, double bottom, double thicknesses) {
    double[] start = point(top, bottom, thicknesses);
    for (double stage : STAGES) {
      start = stage > smoothing ? new Descent(start, stage).run().point : start;
    }
    return new Descent(start, smoothing).run();
  }

  /** One run of the optimiser. It remembers its best point, in case it runs out of steps. */
  private final class Descent implements MultivariateJacobianFunction {
    private final double stage;
    private double[] point;
    private double cost = Double.POSITIVE_INFINITY;

    private boolean ended = true;

    Descent(double[] start, double stage) {
      this.stage = stage;
      point = start;
    }

    Descent run() {
      if (point.length == 0) {
        evaluate(point, new double[misfit.residuals()], new double[misfit.residuals()][0]);
        return this;
      }
      try {
        OPTIMIZER.optimize(
            new LeastSquaresBuilder()
                .model(this)
                .target(new double[misfit.residuals()])
                .start(point)
                .parameterValidator(
                    x -> x.map(v -> Doubles.constrainToRange(v, -Trial.BOUND, Trial.BOUND)))
                .maxEvaluations(MAX_EVALUATIONS)
                .maxIterations(MAX_EVALUATIONS)
                .build());
      } catch (MathIllegalStateException e) {
        ended = false;
      }
      return this;
    }

    /** Returns the better of two; of equals, one that ended. */
    Descent or(Descent other) {
      return other.cost < (other.ended && !ended ? 1.001 : 0.999) * cost ? other : this;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector x) {
      double[] residuals = new double[misfit.residuals()];
      double[][] jacobian = new double[residuals.length][point.length];
      evaluate(x.toArray(), residuals, jacobian);
      return new Pair<>(
          new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private void evaluate(double[] x, double[] residuals, double[][] jacobian) {
      double itsCost = misfit.evaluate(x, stage, residuals, jacobian);
      if (itsCost < cost) {
        point = x;
        cost = itsCost;
      }
    }
  }
}
