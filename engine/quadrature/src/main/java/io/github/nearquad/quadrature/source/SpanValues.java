package io.github.nearquad.quadrature.source;

import java.util.Arrays;

/**
 * An integrand at some points of a span, in units of e^logUnit.
 *
 * @param components the values of each component
 * @param distances where they were taken, which rounding may have moved from where they were asked
 * @param logUnit a whole number
 * @param noise for each component, the largest error that the formulas' rounding adds to a value
 * @param isBounded whether that is a bound, the rounding of the points included
 * @param largestCallback the largest modulus that a callback gave beside the formulas, or else 1
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record SpanValues(
    double[][] components,
    double[] distances,
    double logUnit,
    Components noise,
    boolean isBounded,
    double largestCallback) {

  /** Returns the value at point j. */
  public Components at(int j) {
    double[] value = new double[components.length];
    Arrays.setAll(value, k -> components[k][j]);
    return new Components(value);
  }

  /** Returns its norm. */
  public double abs(int j) {
    return Components.normAt(components, j);
  }
}
