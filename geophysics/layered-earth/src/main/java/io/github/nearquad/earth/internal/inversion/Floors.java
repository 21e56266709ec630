package io.github.nearquad.earth.internal.inversion;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import io.github.nearquad.earth.internal.forward.CoilKernel;
import java.util.Arrays;
import java.util.List;

/**
 * The least quadratures that a meter tells from 0, and the size that a reading's error is in
 * proportion to.
 *
 * <p>Above its floor F, a reading q is its own size. Below, the size is F³ / q²: it counts for ever
 * less, so a fit passes smoothly to the one without it, which is what a negative reading gives.
 */
final class Floors {
  /**
   * A ground meter's zero is unsure by some tens of ppm: Hanssens's FDEM code gives a DUALEM's
   * shortest coils 30.
   */
  private static final double OF_THE_PRIMARY = 20e-6;

  /**
   * But a floor stays between what uniform ground of these conductivities gives, in S/m, whatever
   * the coils.
   */
  private static final double LEAST_GROUND = 1e-3;

  private static final double MOST_GROUND = 3e-3;

  /**
   * Layers seldom put a coil this far below the others of its row, and one that is would take over.
   */
  private static final double OF_THE_ROW = 0.1;

  /**
   * Nor is a meter's floor above this share of what the row's highest reading suggests. Layers put
   * a short coil at about that share of a long one, so a row that is low throughout has no stray
   * reading. With 0.5, {@code MisleadingFitsTest.cleanResistiveGroundIsNotBiased} fails.
   */
  private static final double OF_THE_HIGHEST = 0.25;

  /** A reading of 0 counts as this share of the floor. */
  private static final double NEAREST = 0.03;

  /** Above this share of a perfect conductor's field, a quadrature is not in proportion to σ. */
  private static final double LARGE_QUADRATURE = 0.02;

  private final double[] perConductivity;
  private final double[] large;

  /** The median conductivity that the readings suggest, or 0. */
  private final double usual;

  /** The highest in size, or 0. */
  private final double highest;

  private final Known known;

  Floors(Observation station, List<CoilKernel> coils) {
    known = station.known();
    double most = 0;
    perConductivity = new double[coils.size()];
    large = new double[coils.size()];
    double[] suggested = new double[coils.size()];
    int count = 0;
    for (int c = 0; c < coils.size(); c++) {
      double height = station.heightOf(coils.get(c));
      double z = 2 * height / coils.get(c).offset();
      perConductivity[c] = coils.get(c).quadraturePerConductivity(height);
      large[c] = LARGE_QUADRATURE / ((1 + z * z) * Math.sqrt(1 + z * z));
      suggested[count] = conductivity(c, station.values()[2 * c + 1]);
      most = Double.isFinite(suggested[count]) ? Math.max(most, Math.abs(suggested[count])) : most;
      count += Observation.isPositive(suggested[count]) ? 1 : 0;
    }
    highest = most;
    usual = count == 0 ? 0 : Quantiles.median().computeInPlace(Arrays.copyOf(suggested, count));
  }

  /** Returns the conductivity of uniform ground that gives a quadrature, at low induction. */
  double conductivity(int coil, double quadrature) {
    return quadrature / perConductivity[coil];
  }

  boolean isLarge(int coil, double quadrature) {
    return quadrature > large[coil];
  }

  /**
   * Returns the floor of a coil by itself. A coaxial one on the ground has no response in
   * proportion to σ.
   */
  double ofMeter(int coil) {
    if (known.floor(coil) >= 0) {
      return known.floor(coil);
    }
    double response = Math.abs(perConductivity[coil]);
    return Math.min(
        OF_THE_ROW * large[coil],
        response == 0
            ? OF_THE_PRIMARY
            : Doubles.constrainToRange(
                OF_THE_PRIMARY, LEAST_GROUND * response, MOST_GROUND * response));
  }

  /**
   * Returns the floor of a coil's quadrature: as the user gave it, or else beside the rest of its
   * row.
   */
  double of(int coil) {
    if (known.floor(coil) >= 0) {
      return known.floor(coil);
    }
    double most = OF_THE_HIGHEST * highest * Math.abs(perConductivity[coil]);
    return Math.max(
        Observation.isPositive(most) ? Math.min(most, ofMeter(coil)) : ofMeter(coil),
        OF_THE_ROW * Math.min(large[coil], usual * perConductivity[coil]));
  }

  double size(int coil, double quadrature) {
    double floor = of(coil);
    double size = Math.abs(quadrature);
    return size >= floor ? size : floor / Math.pow(Math.max(size / floor, NEAREST), 2);
  }
}
