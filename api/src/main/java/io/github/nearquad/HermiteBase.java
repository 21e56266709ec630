package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.internal.Ranges;
import io.github.nearquad.numerics.classical.ClassicalWeight;
import io.github.nearquad.numerics.classical.HermiteWeight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;

/**
 * The weight e^(−c (x − centre)²) on the real line.
 *
 * @param c the rate of decay, above 0
 * @param centre the place of the peak
 */
public record HermiteBase(BigDecimal c, BigDecimal centre) implements Base {
  /** Checks the range. */
  public HermiteBase {
    Ranges.requireAbove("c", c, BigDecimal.ZERO);
  }

  @Override
  public double lower() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Real mass(Precision precision) {
    return closedForms().mass(precision);
  }

  @Override
  public Real[] moments(int count, Precision precision) {
    return closedForms().moments(count, precision);
  }

  @Override
  public Recurrence recurrence(int n, Precision precision) {
    return translated(() -> new Recurrence(closedForms().coefficients(n, precision)));
  }

  private ClassicalWeight closedForms() {
    return new HermiteWeight(c, centre);
  }
}
