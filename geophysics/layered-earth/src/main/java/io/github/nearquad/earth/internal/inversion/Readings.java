package io.github.nearquad.earth.internal.inversion;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.forward.CoilKernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The readings of a station that are fitted, each with its size and its error. */
final class Readings {
  /** A quadrature above this share of a perfect conductor's field is not in proportion to σ. */
  private static final double LARGE_QUADRATURE = 0.02;

  /** Readings that are noisier than this count for less against the penalties. */
  private static final double HIGHEST_UNIT = 0.1;

  /** Where each is among a sounding's readings. */
  final int[] places;

  final double[] values;
  final double[] sizes;

  /** Empty if no error is known. */
  final double[] errors;

  final double height;

  /** The conductivity of uniform ground that would give about these readings. */
  final double uniform;

  final boolean nearTheirPeak;
  final boolean airborne;

  /** The median of error / size, or NaN. */
  private final double relativeError;

  Readings(Observation station, List<CoilKernel> coils) {
    if (station.values().length != 2 * coils.size()) {
      throw new InvalidInputException(
          "the instrument has %s coils, but there are %s readings"
              .formatted(coils.size(), station.values().length / 2));
    }
    places = IntStream.range(0, 2 * coils.size()).filter(station::isUsable).toArray();
    values = new double[places.length];
    sizes = new double[places.length];
    Arrays.setAll(values, i -> station.values()[places[i]]);
    Arrays.setAll(sizes, i -> station.size(places[i]));
    height = station.height();
    double[] known =
        Arrays.stream(places)
            .filter(station::hasError)
            .mapToDouble(k -> station.errors()[k] / station.size(k))
            .toArray();
    relativeError = known.length == 0 ? Double.NaN : Quantiles.median().computeInPlace(known);
    errors = new double[known.length == 0 ? 0 : places.length];
    Arrays.setAll(
        errors,
        i -> station.hasError(places[i]) ? station.errors()[places[i]] : relativeError * sizes[i]);

    double logSum = 0;
    int count = 0;
    boolean large = false;
    boolean high = true;
    for (int i = 0; i < places.length; i++) {
      CoilKernel coil = coils.get(places[i] / 2);
      double h = Double.isNaN(height) ? coil.height() : height;
      double conductivity = values[i] / coil.quadraturePerConductivity(h);
      if (places[i] % 2 == 1 && Observation.isPositive(conductivity)) {
        logSum += Math.log(conductivity);
        count++;
        double z = 2 * h / coil.offset();
        large |= values[i] * (1 + z * z) * Math.sqrt(1 + z * z) > LARGE_QUADRATURE;
      }
      high &= h > coil.offset();
    }
    uniform = count == 0 ? 1e-3 : Doubles.constrainToRange(Math.exp(logSum / count), 1e-5, 10);
    nearTheirPeak = large;
    airborne = high;
  }

  int count() {
    return places.length;
  }

  boolean haveErrors() {
    return errors.length > 0;
  }

  boolean haveInPhase() {
    return Arrays.stream(places).anyMatch(k -> k % 2 == 0);
  }

  /**
   * Returns the relative misfit that one error counts as, so that a weight on roughness means the
   * same with errors as without; NaN if none is known.
   */
  double unit() {
    return Math.min(relativeError, HIGHEST_UNIT);
  }
}
