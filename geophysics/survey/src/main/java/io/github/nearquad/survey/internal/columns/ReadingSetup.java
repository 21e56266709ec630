package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * How a survey's readings are to be taken.
 *
 * @param calibration the maker's scaling, which is undone
 * @param inPhase whether the in-phase parts are fitted too
 * @param noise the errors of readings that have no column of their own for it
 * @param floor below which a quadrature counts for less, in the survey's own unit; null for the
 *     usual
 */
public record ReadingSetup(
    Calibration calibration, boolean inPhase, @Nullable Noise noise, @Nullable Double floor) {
  /** The quadratures as they stand. */
  public static final ReadingSetup PLAIN = new ReadingSetup(Calibration.NONE, false, null, null);

  public ReadingSetup {
    if (floor != null && !(floor >= 0 && Double.isFinite(floor))) {
      throw new InvalidInputException(
          "the floor " + floor + " is out of range: finite and at least 0");
    }
  }

  /**
   * The error √((share × reading)² + floor²).
   *
   * @param share of the reading
   * @param floor in the unit of the quadrature's column; 0 for the meter's own
   */
  public record Noise(double share, double floor) {
    public Noise {
      if (!(share >= 0 && share <= 10 && floor >= 0 && floor < 1e15 && share + floor > 0)) {
        throw new InvalidInputException(
            "the noise needs a share of up to 10 times the reading and a floor from 0 up, not both 0");
      }
    }
  }
}
