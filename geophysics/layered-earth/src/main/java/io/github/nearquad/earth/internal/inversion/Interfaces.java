package io.github.nearquad.earth.internal.inversion;

import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.Ranges;
import java.util.Arrays;

/**
 * The thicknesses of a model under trial. Each is its starting value times a factor. Those between
 * two interfaces that are held are then scaled together to fill the space, so the last of them is
 * no unknown, and no interface can pass another.
 */
final class Interfaces {
  /** A thickness is kept from underflowing. */
  private static final double THINNEST = 1e-9;

  final double[] thicknesses;

  private final Settings settings;
  private final double[] factors;

  /** For each layer, the nearest one at or below it whose bottom is held; or −1. */
  private final int[] lastOfGroup;

  Interfaces(Settings settings) {
    this.settings = settings;
    thicknesses = Doubles.toArray(settings.thicknesses());
    factors = new double[thicknesses.length];
    Arrays.fill(factors, 1);
    lastOfGroup = new int[thicknesses.length];
    for (int j = thicknesses.length - 1, last = -1; j >= 0; j--) {
      last = !settings.fixedDepths().isEmpty() && settings.holdsDepth(j) ? j : last;
      lastOfGroup[j] = last;
    }
  }

  void stretch(int layer, double factor) {
    factors[layer] = factor;
  }

  /** Sets the thicknesses, with a station's own depths. */
  void place(Known known) {
    double stated = 0;
    double top = 0;
    double sum = 0;
    for (int j = 0; j < thicknesses.length; j++) {
      double start = settings.thicknesses().get(j);
      thicknesses[j] = Doubles.constrainToRange(start * factors[j], THINNEST, Ranges.MAX_LENGTH);
      stated += start;
      sum += thicknesses[j];
      if (lastOfGroup[j] == j) {
        double bottom = known.depths().getOrDefault(j, stated);
        if (!(bottom > top)) {
          throw new InvalidInputException(
              "depths must rise, but %s follows %s"
                  .formatted(Ranges.text(bottom), Ranges.text(top)));
        }
        for (int i = j; i >= 0 && lastOfGroup[i] == j; i--) {
          thicknesses[i] *= (bottom - top) / sum;
        }
        top = bottom;
        sum = 0;
      }
    }
  }

  /**
   * Returns the derivative of a reading by the logarithm of a layer's factor.
   *
   * @param derivatives by each thickness, from the row {@code first} on
   */
  double slope(int layer, double[][] derivatives, int first, int place) {
    double shared = 0;
    double sum = 0;
    for (int i = lastOfGroup[layer]; i >= 0 && lastOfGroup[i] == lastOfGroup[layer]; i--) {
      shared += thicknesses[i] * derivatives[first + i][place];
      sum += thicknesses[i];
    }
    return thicknesses[layer] * (derivatives[first + layer][place] - (sum == 0 ? 0 : shared / sum));
  }
}
