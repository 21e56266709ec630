package io.github.nearquad.earth;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * The least-squares problem of one station. Its unknowns are logarithms over a starting model:
 * those of the free conductivities, then of the thicknesses if they are free. It remembers the best
 * point that it has seen.
 */
final class Misfit implements MultivariateJacobianFunction {
  /** An unknown stays within e to this of its start, a factor of 22,000. */
  static final double BOUND = 10;

  /** Pulls on each unknown just enough to settle one that the readings say nothing about. */
  private static final double ANCHOR = 1e-7;

  private final Sounder sounder;
  private final Inversion.Settings settings;
  private final double[] observed;
  private final int[] used;

  /** Each unknown's row in the derivatives: a layer, or the layer count plus a layer. */
  private final int[] unknowns;

  private final double uniform;
  private final double[] conductivities;
  private final double[] thicknesses;
  private final double[] readings;
  private final double[][] derivatives;
  private double[] best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private double bestPercent;

  Misfit(Instrument instrument, Inversion.Settings settings, double[] observed) {
    this.settings = settings;
    this.observed = observed;
    sounder = instrument.newSounder();
    thicknesses = Doubles.toArray(settings.thicknesses());
    conductivities = new double[thicknesses.length + 1];
    settings.fixed().forEach((layer, conductivity) -> conductivities[layer] = conductivity);
    readings = new double[2 * observed.length];
    derivatives = new double[2 * conductivities.length - 1][readings.length];
    used =
        IntStream.range(0, observed.length).filter(c -> Inversion.isUsable(observed[c])).toArray();
    unknowns =
        IntStream.range(0, settings.freeDepths() ? derivatives.length : conductivities.length)
            .filter(p -> !settings.fixed().containsKey(p))
            .toArray();
    double logSum = 0;
    for (int c : used) {
      logSum += Math.log(instrument.coils().get(c).apparentConductivity(observed[c]));
    }
    uniform = Doubles.constrainToRange(Math.exp(logSum / used.length), 1e-5, 10);
    best = new double[unknowns.length];
  }

  int unknowns() {
    return unknowns.length;
  }

  int residuals() {
    return used.length + 2 * unknowns.length;
  }

  boolean isThickness(int unknown) {
    return unknowns[unknown] >= conductivities.length;
  }

  double bestCost() {
    return bestCost;
  }

  Fit bestFit(boolean converged) {
    setModel(best);
    boolean inside = Arrays.stream(best).allMatch(x -> Math.abs(x) < BOUND);
    return new Fit(Earth.of(conductivities, thicknesses), bestPercent, converged && inside);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    double[] x = point.toArray();
    double[] residuals = new double[residuals()];
    double[][] jacobian = new double[residuals.length][unknowns.length];
    evaluate(x, residuals, jacobian);
    return new Pair<>(
        new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
  }

  /** Writes the residuals, those of the readings first, and their derivatives. */
  void evaluate(double[] x, double[] residuals, double[][] jacobian) {
    setModel(x);
    sounder.sound(conductivities, thicknesses, readings, derivatives);
    double weight = 1 / Math.sqrt(used.length);
    double squares = 0;
    for (int row = 0; row < used.length; row++) {
      int c = used[row];
      double ratio = readings[2 * c + 1] / observed[c];
      double pivot = Math.max(ratio, 1); // below 1, the logarithm goes on along its tangent
      residuals[row] = weight * (Math.log(pivot) + (ratio - pivot) / pivot);
      squares += (ratio - 1) * (ratio - 1);
      for (int i = 0; i < x.length; i++) {
        double slope = derivatives[unknowns[i]][2 * c + 1] * value(i, x[i]);
        jacobian[row][i] = weight * slope / (pivot * observed[c]);
      }
    }
    regularise(x, residuals, jacobian);
    double cost = 0;
    for (double residual : residuals) {
      cost += residual * residual;
    }
    if (cost < bestCost) {
      best = x.clone();
      bestCost = cost;
      bestPercent = 100 * Math.sqrt(squares / used.length);
    }
  }

  private void regularise(double[] x, double[] residuals, double[][] jacobian) {
    double weight = Math.sqrt(settings.smoothing());
    for (int i = 0, row = used.length; i < x.length; i++, row += 2) {
      residuals[row] = ANCHOR * x[i];
      jacobian[row][i] = ANCHOR;
      if (isThickness(i)) {
        residuals[row + 1] = weight * x[i];
        jacobian[row + 1][i] = weight;
      } else if (i > 0 && unknowns[i] == unknowns[i - 1] + 1) {
        residuals[row + 1] = weight * (x[i] - x[i - 1]);
        jacobian[row + 1][i] = weight;
        jacobian[row + 1][i - 1] = -weight;
      }
    }
  }

  private void setModel(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (isThickness(i)) {
        thicknesses[unknowns[i] - conductivities.length] = value(i, x[i]);
      } else {
        conductivities[unknowns[i]] = value(i, x[i]);
      }
    }
  }

  private double value(int unknown, double x) {
    if (!isThickness(unknown)) {
      return uniform * Math.exp(x);
    }
    double start = settings.thicknesses().get(unknowns[unknown] - conductivities.length);
    return Doubles.constrainToRange(start * Math.exp(x), 1e-9, Ranges.MAX_LENGTH);
  }
}
