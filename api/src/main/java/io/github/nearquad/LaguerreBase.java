package io.github.nearquad;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;

/**
 * The weight (x − origin)^α e^(−c (x − origin)) on (origin, ∞).
 *
 * @param alpha the power at the origin, above −1
 * @param c the rate of decay, above 0
 * @param origin the lower end
 */
public record LaguerreBase(BigDecimal alpha, BigDecimal c, BigDecimal origin) implements Base {
  /** Checks the ranges. */
  public LaguerreBase {
    Classical.requireIntegrable("alpha", alpha);
    Classical.requireAbove("c", c, BigDecimal.ZERO);
  }

  @Override
  public double lower() {
    return origin.doubleValue();
  }

  @Override
  public double upper() {
    return Double.POSITIVE_INFINITY;
  }

  /** Γ(α + 1) / c^(α+1). */
  @Override
  public Real mass(Precision precision) {
    Real a = precision.of(alpha.add(BigDecimal.ONE));
    return a.gamma().over(precision.of(c).pow(a));
  }

  @Override
  public Real[] moments(int count, Precision precision) {
    Real rate = precision.of(c);
    Real shift = precision.of(origin);
    Real lead = precision.of(alpha.add(BigDecimal.ONE).add(c.multiply(origin)));
    return Classical.moments(
        this,
        count,
        precision,
        (k, current, previous) ->
            lead.plus(k).times(current).minus(shift.times(k).times(previous)).over(rate));
  }

  /** α_k = origin + (2k + α + 1) / c and β_k = k (k + α) / c². */
  @Override
  public Recurrence recurrence(int n, Precision precision) {
    Real a = precision.of(alpha.add(BigDecimal.ONE));
    Real rate = precision.of(c);
    Real shift = precision.of(origin);
    return Classical.recurrence(
        this,
        n,
        precision,
        k -> a.plus(2.0 * k).over(rate).plus(shift),
        k -> a.plus(k - 1).times(k).over(rate.square()));
  }
}
