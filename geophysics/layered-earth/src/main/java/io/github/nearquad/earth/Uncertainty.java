package io.github.nearquad.earth;

import java.util.List;

/**
 * How much a station's own readings settle, to first order about its model.
 *
 * @param doi the depth of investigation in metres: above it lie four fifths of the deepest
 *     reading's sensitivity, or less of it in noise
 * @param factors for each layer, the factor by which its conductivity is uncertain at one standard
 *     deviation; 1 for a fixed layer
 */
public record Uncertainty(double doi, List<Double> factors) {
  /** Copies the factors. */
  public Uncertainty {
    factors = List.copyOf(factors);
  }
}
