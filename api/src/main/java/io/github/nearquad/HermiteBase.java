package io.github.nearquad;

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
    Classical.requireAbove("c", c, BigDecimal.ZERO);
  }

  @Override
  public double lower() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper() {
    return Double.POSITIVE_INFINITY;
  }

  /** √(π / c). */
  @Override
  public Real mass(Precision precision) {
    return precision.of(0.5).gamma().over(precision.of(c).sqrt());
  }

  @Override
  public Real[] moments(int count, Precision precision) {
    Real mean = precision.of(centre);
    Real variance = precision.of(0.5).over(precision.of(c));
    return Classical.moments(
        this,
        count,
        precision,
        (k, current, previous) -> mean.times(current).plus(variance.times(k).times(previous)));
  }

  /** α_k = centre and β_k = k / 2c. */
  @Override
  public Recurrence recurrence(int n, Precision precision) {
    Real mean = precision.of(centre);
    Real variance = precision.of(0.5).over(precision.of(c));
    return Classical.recurrence(this, n, precision, k -> mean, variance::times);
  }
}
