package io.github.nearquad.earth.internal.inversion;

import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Uncertainty;
import io.github.nearquad.earth.internal.forward.Ground;
import io.github.nearquad.earth.internal.forward.Sounding;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * What a station's readings settle about its model, to first order.
 *
 * <p>With the Jacobian's rows a and H = Σ a aᵀ, an error e in a residual moves the unknowns by H⁻¹
 * a e. A reading's residual has the noise for its error. A penalty's has the true step, which is
 * taken to be a factor of 3.5 either way, so the bias of smoothing is part of the uncertainty.
 */
final class Appraisal {
  /** With no errors given, a row's own misfit is pooled with this many readings of this noise. */
  private static final double PRIOR_READINGS = 2;

  private static final double PRIOR_NOISE = 0.03;

  /** What nothing settles is uncertain by this much in its logarithm. */
  private static final double UNSETTLED = 5;

  private static final double STEP = Math.log(3.5);

  /**
   * The ground below the depth of investigation has this share of a coil's sensitivity. Over 10
   * mS/m, that gives about the 1.5 offsets of an HCP coil that makers quote.
   */
  private static final double SHARE_BELOW = 0.2;

  /**
   * From the air, at high induction, the cover takes most of any sensitivity, so it is the errors
   * that limit the depth, and a smaller share will do.
   */
  private static final double SHARE_FROM_THE_AIR = 0.05;

  /** It must also move the reading by so many errors. */
  private static final double ERRORS_BELOW = 2;

  private static final int SLICES = 36;

  private final Misfit misfit;
  private final Readings station;
  private final double[][] jacobian;
  private final double[] inverse;
  private final double[] x;

  /** The standard deviation of a relative misfit, which is the root of a mean square. */
  private final double noise;

  Appraisal(Misfit misfit, double[] x) {
    this.misfit = misfit;
    this.x = x;
    station = misfit.station;
    int n = x.length;
    int count = station.count();
    double[] residuals = new double[misfit.residuals()];
    jacobian = new double[residuals.length][n];
    misfit.evaluate(x, misfit.trial.settings.smoothing(), residuals, jacobian);
    double meanSquare = Misfit.squares(residuals, count);
    double expected = station.haveErrors() ? misfit.unit : PRIOR_NOISE;
    inverse = new double[n * n];
    for (int i = 0; i < n; i++) {
      jacobian[count + 2 * i][i] = Math.max(1e-7, expected / (UNSETTLED * Math.sqrt(count)));
    }
    for (double[] row : jacobian) {
      Blocks.addSquare(row, 1, inverse, 0);
    }
    Blocks.invert(inverse, 0, n);
    double freedom = count;
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < n; i++) {
        freedom -= jacobian[row][i] * Blocks.times(inverse, 0, n, i, jacobian[row], 0);
      }
    }
    // Given errors stand, unless the misfit is clearly beyond them.
    noise =
        station.haveErrors()
            ? Math.max(expected, Math.sqrt(meanSquare / 2))
            : Math.sqrt(
                (count * meanSquare + PRIOR_READINGS * expected * expected)
                    / (freedom + PRIOR_READINGS));
  }

  Uncertainty uncertainty() {
    Earth earth = misfit.trial.earth();
    double[] factors = new double[earth.conductivities().length];
    Arrays.fill(factors, 1);
    for (int i = 0; i < x.length; i++) {
      if (misfit.trial.kind(i) == Trial.Kind.CONDUCTIVITY) {
        factors[misfit.trial.layer(i)] = Math.exp(Math.min(Trial.BOUND, deviation(i)));
      }
    }
    return new Uncertainty(depthOfInvestigation(earth), Doubles.asList(factors));
  }

  private double deviation(int unknown) {
    double variance = 0;
    for (int row = 0; row < jacobian.length; row++) {
      int penalty = row - station.count();
      double error =
          penalty < 0
              ? noise / Math.sqrt(station.count())
              : jacobian[row][penalty / 2] * (penalty % 2 == 0 ? UNSETTLED : STEP);
      double moved = error * Blocks.times(inverse, 0, x.length, unknown, jacobian[row], 0);
      variance += moved * moved;
    }
    return Math.sqrt(variance);
  }

  /** Slices the model, and returns the greatest depth that a fitted reading reaches. */
  private double depthOfInvestigation(Earth earth) {
    double[] tops = tops(earth.depths());
    double[] conductivities = new double[tops.length];
    double[] thicknesses = new double[tops.length - 1];
    double[] susceptibilities = new double[tops.length];
    double[] depths = earth.depths();
    double[] layers = earth.conductivities();
    Arrays.setAll(conductivities, s -> layers[Math.abs(Arrays.binarySearch(depths, tops[s]) + 1)]);
    Arrays.setAll(thicknesses, s -> tops[s + 1] - tops[s]);
    Arrays.fill(susceptibilities, earth.susceptibilities()[0]);
    double[] readings = new double[2 * misfit.trial.model.coilCount()];
    double[][] derivatives = new double[2 * tops.length - 1][readings.length];
    Sounding sounding = new Sounding(misfit.trial.model);
    sounding.moveTo(station.height);
    sounding.sound(
        new Ground().set(conductivities, thicknesses, susceptibilities), readings, derivatives);

    double deepest = 0;
    for (int row = 0; row < station.count(); row++) {
      int place = station.places[row];
      double[] sensitivities = new double[tops.length];
      Arrays.setAll(sensitivities, s -> Math.abs(conductivities[s] * derivatives[s][place]));
      deepest =
          Math.max(deepest, reach(tops, sensitivities, noise * station.scale(row, misfit.unit)));
    }
    return deepest;
  }

  /**
   * Sums |∂reading / ∂ln σ| from the bottom up, until it matters both to the whole and beside the
   * error.
   */
  private double reach(double[] tops, double[] sensitivities, double error) {
    double share = station.airborne && station.nearTheirPeak ? SHARE_FROM_THE_AIR : SHARE_BELOW;
    double needed = Math.hypot(share * Arrays.stream(sensitivities).sum(), ERRORS_BELOW * error);
    double sum = 0;
    for (int s = tops.length - 1; s >= 0; s--) {
      sum += sensitivities[s];
      if (sum > needed) {
        return s + 1 == tops.length
            ? tops[s]
            : tops[s] + (tops[s + 1] - tops[s]) * (sum - needed) / sensitivities[s];
      }
    }
    return 0;
  }

  /** Returns the top of each slice: even in the logarithm, and at every interface. */
  private double[] tops(double[] interfaces) {
    DoubleSummaryStatistics footprints =
        misfit.trial.model.coils().stream()
            .mapToDouble(
                coil ->
                    coil.offset() + (Double.isNaN(station.height) ? coil.height() : station.height))
            .summaryStatistics();
    double first = footprints.getMin() / 10;
    double growth = Math.pow(50 * footprints.getMax() / first, 1.0 / SLICES);
    DoubleStream even = DoubleStream.iterate(first, z -> z * growth).limit(SLICES + 1);
    return Streams.concat(DoubleStream.of(0), even, Arrays.stream(interfaces))
        .sorted()
        .distinct()
        .toArray();
  }
}
