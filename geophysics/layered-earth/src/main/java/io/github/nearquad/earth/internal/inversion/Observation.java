package io.github.nearquad.earth.internal.inversion;

import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.forward.CoilKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A station as it was given. Coil c has its in-phase part at index 2c and its quadrature at 2c + 1,
 * and NaN stands for anything that is not known.
 *
 * @param values the readings
 * @param errors their standard errors; none at all if it is empty
 * @param shares the same as shares of their sizes, for those that have no other
 * @param height of the coils
 * @param x the place
 * @param y the place
 * @param known what else the user knows there
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Observation(
    double[] values,
    double[] errors,
    double[] shares,
    double height,
    double x,
    double y,
    Known known) {
  private static final double[] NONE = {};

  public static Observation of(double[] quadratures) {
    double[] values = new double[2 * quadratures.length];
    Arrays.setAll(values, k -> k % 2 == 0 ? Double.NaN : quadratures[k / 2]);
    return new Observation(values, NONE, NONE, Double.NaN, Double.NaN, Double.NaN, Known.NOTHING);
  }

  public Observation withInPhase(double[] inPhase) {
    return new Observation(interleaved(inPhase, part(1)), errors, shares, height, x, y, known);
  }

  public Observation withErrors(double[] ofInPhase, double[] ofQuadratures) {
    return new Observation(values, checked(ofInPhase, ofQuadratures), shares, height, x, y, known);
  }

  public Observation withShares(double[] ofInPhase, double[] ofQuadratures) {
    return new Observation(values, errors, checked(ofInPhase, ofQuadratures), height, x, y, known);
  }

  private double[] checked(double[] ofInPhase, double[] ofQuadratures) {
    double[] both = interleaved(ofInPhase, ofQuadratures);
    for (double error : both) {
      if (error < 0) {
        throw new InvalidInputException("the error " + error + " is negative");
      }
    }
    return both;
  }

  public Observation atHeight(double metres) {
    return new Observation(values, errors, shares, metres, x, y, known);
  }

  public Observation at(double east, double north) {
    return new Observation(values, errors, shares, height, east, north, known);
  }

  public Observation with(Known other) {
    return new Observation(values, errors, shares, height, x, y, other);
  }

  public Observation withFloors(double[] floors) {
    if (Arrays.stream(interleaved(floors, floors))
        .anyMatch(floor -> floor < 0 || Double.isInfinite(floor))) {
      throw new InvalidInputException("a floor must be finite and at least 0");
    }
    return with(new Known(Doubles.asList(floors.clone()), known.conductivities(), known.depths()));
  }

  /**
   * Returns the errors, or else the shares, of the in-phase parts for 0 and of the quadratures for
   * 1.
   */
  public double[] spread(boolean isRelative, int which) {
    double[] both = isRelative ? shares : errors;
    return IntStream.range(0, values.length / 2)
        .mapToDouble(
            c ->
                both.length > 0 && isPositive(both[2 * c + which])
                    ? both[2 * c + which]
                    : Double.NaN)
        .toArray();
  }

  /** Returns the in-phase parts for 0, and the quadratures for 1. */
  public double[] part(int which) {
    return IntStream.range(0, values.length / 2).mapToDouble(c -> values[2 * c + which]).toArray();
  }

  public static boolean isPositive(double value) {
    return value >= 1e-100 && value < Double.POSITIVE_INFINITY;
  }

  boolean hasError(int k) {
    return errors.length > 0 && isPositive(errors[k]);
  }

  boolean hasShare(int k) {
    return shares.length > 0 && isPositive(shares[k]);
  }

  double heightOf(CoilKernel coil) {
    return Double.isNaN(height) ? coil.height() : height;
  }

  /** Returns whether a reading can be fitted: it needs a size to be measured against. */
  boolean isUsable(int k) {
    return Double.isFinite(values[k])
        && (hasError(k)
            || (hasShare(k) && (values[k] != 0 || known.floor(k / 2) != 0))
            || isPositive(k % 2 == 0 ? size(k) : values[k]));
  }

  /** Returns what a reading's misfit is relative to; for an in-phase part, that is |Hs/Hp|. */
  double size(int k) {
    double size =
        k % 2 == 0 && Double.isFinite(values[k + 1])
            ? Math.hypot(values[k], values[k + 1])
            : Math.abs(values[k]);
    return hasError(k) ? Math.max(size, errors[k]) : size;
  }

  private double[] interleaved(double[] even, double[] odd) {
    if (2 * even.length != values.length || 2 * odd.length != values.length) {
      throw new InvalidInputException(
          "a station with "
              + values.length / 2
              + " quadratures needs as many of every other value");
    }
    return IntStream.range(0, values.length)
        .mapToDouble(k -> (k % 2 == 0 ? even : odd)[k / 2])
        .toArray();
  }
}
