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

  /** Readings that are noisier than this count for less against the penalties. */
  private static final double HIGHEST_UNIT = 0.1;

  /** Where each is among a sounding's readings. */
  final int[] places;

  final double[] values;

  /** What each misfit is relative to in the fit, and in the percentage that is reported. */
  final double[] sizes;

  final double[] reportedSizes;

  /** Empty if no error is known. */
  final double[] errors;

  final double height;
  final Known known;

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
    reportedSizes = new double[places.length];
    height = station.height();
    known = station.known();
    Floors floors = new Floors(station, coils);
    double[] stated = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      int k = places[i];
      boolean isQuadrature = k % 2 == 1;
      values[i] = station.values()[k];
      double floor =
          station.hasError(k) ? 0 : isQuadrature ? floors.of(k / 2) : floors.ofMeter(k / 2);
      reportedSizes[i] = Math.max(station.size(k), floor);
      sizes[i] = isQuadrature && floor > 0 ? floors.size(k / 2, values[i]) : reportedSizes[i];
      double whole = isQuadrature ? sizes[i] : Math.max(Math.abs(values[i]), floor);
      stated[i] =
          station.hasError(k)
              ? station.errors()[k]
              : station.hasShare(k) ? station.shares()[k] * whole : Double.NaN;
    }

    double[] shares =
        IntStream.range(0, places.length)
            .mapToDouble(i -> stated[i] / sizes[i])
            .filter(share -> share > 0)
            .toArray();
    relativeError = shares.length == 0 ? Double.NaN : Quantiles.median().computeInPlace(shares);
    errors = new double[shares.length == 0 ? 0 : places.length];
    Arrays.setAll(errors, i -> stated[i] > 0 ? stated[i] : relativeError * sizes[i]);

    double logSum = 0;
    double weights = 0;
    boolean large = false;
    boolean high = true;
    for (int i = 0; i < places.length; i++) {
      int c = places[i] / 2;
      double conductivity = floors.conductivity(c, values[i]);
      if (places[i] % 2 == 1 && Observation.isPositive(conductivity)) {
        double weight = values[i] / floors.size(c, values[i]);
        logSum += weight * Math.log(conductivity);
        weights += weight;
      }
      large |= places[i] % 2 == 1 && floors.isLarge(c, Math.abs(values[i]));
      high &= station.heightOf(coils.get(c)) > coils.get(c).offset();
    }
    uniform = weights == 0 ? 1e-3 : Doubles.constrainToRange(Math.exp(logSum / weights), 1e-5, 10);
    nearTheirPeak = large;
    airborne = high;
  }

  int count() {
    return places.length;
  }

  boolean haveErrors() {
    return errors.length > 0;
  }

  /**
   * Returns the change of a reading that is a relative misfit of 1, if an error counts as a unit of
   * that.
   */
  double scale(int row, double unit) {
    return haveErrors() ? errors[row] / unit : sizes[row];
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
