package io.github.nearquad.numerics.classical;

import io.github.nearquad.numerics.math.Decimals;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Mass;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;

/** e^(−c (x − centre)²) on the real line. */
public record HermiteWeight(BigDecimal c, BigDecimal centre) implements ClassicalWeight {
  /** √(π / c). */
  @Override
  public Real mass(Precision precision) {
    return precision.of(0.5).gamma().over(precision.of(c).sqrt());
  }

  @Override
  public Real[] moments(int count, Precision precision) {
    Real mean = precision.of(centre);
    Real variance = precision.of(0.5).over(precision.of(c));
    return ClosedForms.moments(
        this,
        count,
        precision,
        (k, current, previous) -> mean.times(current).plus(variance.times(k).times(previous)));
  }

  /** α_k = centre and β_k = k / 2c. */
  @Override
  public Coefficients coefficients(int n, Precision precision) {
    Real mean = precision.of(centre);
    Real variance = precision.of(0.5).over(precision.of(c));
    return ClosedForms.coefficients(this, n, precision, k -> mean, variance::times);
  }

  @Override
  public Mass roundedMass() {
    return Mass.of(Math.sqrt(Math.PI / Decimals.rounded(c)));
  }

  @Override
  public Points rule(int n, Mass whole) {
    double rate = Decimals.rounded(c);
    return GaussRules.even(
        n,
        Decimals.rounded(centre),
        whole,
        k -> k / (2 * rate),
        (count, b, mass) -> GaussRules.laguerre(count, b, rate, 0, mass));
  }
}
