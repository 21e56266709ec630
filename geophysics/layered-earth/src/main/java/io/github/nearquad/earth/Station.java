package io.github.nearquad.earth;

import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.inversion.Observation;
import java.util.Arrays;

/**
 * What an instrument read at one place, for an {@link Inversion}. Each array has a value for each
 * coil, as a part of Hs/Hp; NaN marks one that is missing.
 */
public final class Station {
  private final Observation observation;

  private Station(Observation observation) {
    this.observation = observation;
  }

  /** Returns the station with these quadrature parts. */
  public static Station of(double... quadratures) {
    return new Station(Observation.of(quadratures));
  }

  /** Returns this with in-phase parts, which are then fitted too. */
  public Station withInPhase(double... inPhase) {
    return new Station(observation.withInPhase(inPhase));
  }

  /**
   * Returns this with the standard errors of both parts. They weight the readings, and make a
   * negative or zero quadrature data. An error that is NaN or 0 is unknown.
   */
  public Station withErrors(double[] ofInPhase, double[] ofQuadratures) {
    return new Station(observation.withErrors(ofInPhase, ofQuadratures));
  }

  /**
   * Returns this with errors as shares of the readings, such as 0.02, for those that have no other.
   * Near 0, the meter's floor keeps such an error up.
   */
  public Station withRelativeErrors(double[] ofInPhase, double[] ofQuadratures) {
    return new Station(observation.withShares(ofInPhase, ofQuadratures));
  }

  /** Returns this with all coils at a height from 0 to 150 m, in the place of their own. */
  public Station atHeight(double metres) {
    return new Station(observation.atHeight(Ranges.checkHeight(metres)));
  }

  /** Returns this at a place in metres, by which it finds its neighbours. Along a line, y is 0. */
  public Station at(double x, double y) {
    return new Station(
        observation.at(
            Ranges.check("x", x, -1e12, 1e12, " m"), Ranges.check("y", y, -1e12, 1e12, " m")));
  }

  /**
   * Returns this with a floor for each coil's quadrature, below which a reading counts for ever
   * less. A floor of 0 takes every reading at its word, and NaN leaves the floor to the inversion.
   */
  public Station withFloors(double... floors) {
    return new Station(observation.withFloors(floors));
  }

  /**
   * Returns this with its own conductivity in S/m for a layer that the inversion {@linkplain
   * Inversion#withFixed holds}.
   */
  public Station withConductivity(int layer, double conductivity) {
    Ranges.check("the fixed conductivity", conductivity, 0, Ranges.MAX_CONDUCTIVITY, " S/m");
    return new Station(observation.with(observation.known().withConductivity(layer, conductivity)));
  }

  /**
   * Returns this with its own depth in metres for a bottom that the inversion {@linkplain
   * Inversion#withFixedDepth holds}.
   */
  public Station withDepth(int layer, double depth) {
    Ranges.check("the fixed depth", depth, Ranges.THINNEST, Ranges.THICKEST, " m");
    return new Station(observation.with(observation.known().withDepth(layer, depth)));
  }

  /** Returns its own height, or NaN if the coils have theirs. */
  public double height() {
    return observation.height();
  }

  /** Returns its x and y, which are NaN if it has no place. */
  public double[] place() {
    return new double[] {observation.x(), observation.y()};
  }

  /** Returns the two arrays of {@link #withErrors}, with NaN for what is unknown. */
  public double[][] errors() {
    return new double[][] {observation.spread(false, 0), observation.spread(false, 1)};
  }

  /** Returns the two arrays of {@link #withRelativeErrors}, with NaN for what is unknown. */
  public double[][] relativeErrors() {
    return new double[][] {observation.spread(true, 0), observation.spread(true, 1)};
  }

  /** Returns a copy of the quadrature parts. */
  public double[] quadratures() {
    return observation.part(1);
  }

  /** Returns a copy of the in-phase parts. */
  public double[] inPhase() {
    return observation.part(0);
  }

  Observation observation() {
    return observation;
  }

  @Override
  public String toString() {
    return "Station[quadratures="
        + Arrays.toString(quadratures())
        + (Double.isNaN(observation.x()) ? "" : ", x=" + observation.x() + ", y=" + observation.y())
        + "]";
  }
}
