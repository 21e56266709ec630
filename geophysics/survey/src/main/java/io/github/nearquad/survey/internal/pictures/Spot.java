package io.github.nearquad.survey.internal.pictures;

import io.github.nearquad.survey.internal.places.Place;

/**
 * One row of a survey, as a picture needs it. What is not known is NaN.
 *
 * @param place where it is on a map
 * @param distance where it is along a line
 * @param elevation of the ground
 * @param values conductivities in S/m, of its layers or of its coils; none if it has no result
 * @param depths the bottoms of its layers
 * @param misfit in percent
 * @param doi the depth of investigation
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Spot(
    Place place,
    double distance,
    double elevation,
    double[] values,
    double[] depths,
    double misfit,
    double doi) {
  public double value(int index) {
    return index < values.length ? values[index] : Double.NaN;
  }

  double top(int layer) {
    return layer == 0 || depths.length == 0 ? 0 : depths[layer - 1];
  }
}
