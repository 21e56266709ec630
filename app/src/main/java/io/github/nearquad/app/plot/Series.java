package io.github.nearquad.app.plot;

import com.google.common.primitives.Doubles;
import java.util.List;

/**
 * A curve over consecutive whole numbers.
 *
 * @param name its entry in the legend
 * @param first the abscissa of the first value
 * @param values the ordinates
 * @param twin whether it is drawn dashed, in the colour of the curve before it
 */
public record Series(String name, int first, List<Double> values, boolean twin) {
  /** Returns a curve with a colour of its own. */
  public static Series of(String name, int first, double... values) {
    return new Series(name, first, Doubles.asList(values), false);
  }

  /** Returns this as the twin of the curve before it. */
  public Series asTwin() {
    return new Series(name, first, values, true);
  }
}
