package io.github.nearquad.earth;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Minimises a {@link Misfit} with Hipparchus's Levenberg–Marquardt optimiser. */
final class Search {
  private static final int MAX_EVALUATIONS = 300;

  private static final LevenbergMarquardtOptimizer OPTIMIZER =
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(1e-6)
          .withParameterRelativeTolerance(1e-7);

  /** Free depths have local minima, so the search starts again from these logarithms of them. */
  private static final double[] RESTARTS = {-1.2, 1.2};

  /** A fit to 0.001 % cannot be bettered. */
  private static final double PERFECT = 1e-10;

  private final Misfit misfit;

  Search(Misfit misfit) {
    this.misfit = misfit;
  }

  Fit run() {
    int size = misfit.unknowns();
    if (size == 0) {
      misfit.evaluate(
          new double[0], new double[misfit.residuals()], new double[misfit.residuals()][0]);
      return misfit.bestFit(true);
    }
    boolean converged = descend(new double[size]);
    for (double shift : RESTARTS) {
      double before = misfit.bestCost();
      if (misfit.isThickness(size - 1) && before > PERFECT) {
        double[] start = new double[size];
        Arrays.setAll(start, i -> misfit.isThickness(i) ? shift : 0);
        boolean ended = descend(start);
        converged = misfit.bestCost() < 0.999 * before ? ended : converged || ended;
      }
    }
    return misfit.bestFit(converged);
  }

  private boolean descend(double[] start) {
    try {
      OPTIMIZER.optimize(
          new LeastSquaresBuilder()
              .model(misfit)
              .target(new double[misfit.residuals()])
              .start(start)
              .parameterValidator(
                  x -> x.map(v -> Doubles.constrainToRange(v, -Misfit.BOUND, Misfit.BOUND)))
              .maxEvaluations(MAX_EVALUATIONS)
              .maxIterations(MAX_EVALUATIONS)
              .build());
      return true;
    } catch (MathIllegalStateException e) {
      return false; // out of steps; the misfit has kept the best point
    }
  }
}
