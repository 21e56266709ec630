package io.github.nearquad.numerics.classical;

import io.github.nearquad.numerics.math.Decimals;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.GolubWelsch;
import io.github.nearquad.numerics.rules.Mass;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import org.apache.commons.numbers.gamma.Gamma;

/** (x − origin)^α e^(−c (x − origin)) on (origin, ∞). */
public record LaguerreWeight(BigDecimal alpha, BigDecimal c, BigDecimal origin)
    implements ClassicalWeight {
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
    return ClosedForms.moments(
        this,
        count,
        precision,
        (k, current, previous) ->
            lead.plus(k).times(current).minus(shift.times(k).times(previous)).over(rate));
  }

  /** α_k = origin + (2k + α + 1) / c and β_k = k (k + α) / c². */
  @Override
  public Coefficients coefficients(int n, Precision precision) {
    Real a = precision.of(alpha.add(BigDecimal.ONE));
    Real rate = precision.of(c);
    Real shift = precision.of(origin);
    return ClosedForms.coefficients(
            this,
            n,
            precision,
            k -> a.plus(2.0 * k).over(rate).plus(shift),
            k -> a.plus(k - 1).times(k).over(rate.square()))
        .on(origin.doubleValue(), Double.POSITIVE_INFINITY);
  }

  @Override
  public Mass roundedMass() {
    double b = Decimals.plusOne(alpha);
    Mass quick =
        Mass.of(b < ClosedForms.QUICK_MASS ? Gamma.value(b) / Math.pow(Decimals.rounded(c), b) : 0);
    return quick.isInRange() ? quick : Mass.of(mass(Coefficients.MASS));
  }

  @Override
  public Points rule(int n, Mass mass) {
    double b = Decimals.plusOne(alpha);
    return GaussRules.serve(n, b)
        ? GaussRules.laguerre(n, b, Decimals.rounded(c), Decimals.rounded(origin), mass)
        : GolubWelsch.rule(coefficients(n), mass);
  }
}
