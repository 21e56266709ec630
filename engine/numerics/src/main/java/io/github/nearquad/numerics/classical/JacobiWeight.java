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

/** (to − x)^α (x − from)^β on (from, to). */
public record JacobiWeight(BigDecimal alpha, BigDecimal beta, BigDecimal from, BigDecimal to)
    implements ClassicalWeight {
  /** (to − from)^(α+β+1) Γ(α + 1) Γ(β + 1) / Γ(α + β + 2). */
  @Override
  public Real mass(Precision precision) {
    Precision wide = Precision.ofDigits(precision.digits() + 8);
    Real a = wide.of(alpha.add(BigDecimal.ONE));
    Real b = wide.of(beta.add(BigDecimal.ONE));
    Real scale = wide.of(to.subtract(from)).pow(a.plus(b).minus(1));
    return precision.of(scale.times(a.gamma()).times(b.gamma()).over(a.plus(b).gamma()));
  }

  @Override
  public Real[] moments(int count, Precision precision) {
    BigDecimal a = alpha.add(BigDecimal.ONE);
    BigDecimal b = beta.add(BigDecimal.ONE);
    Real lead = precision.of(b.multiply(to).add(a.multiply(from)));
    Real sum = precision.of(from.add(to));
    Real product = precision.of(from.multiply(to));
    Real order = precision.of(a.add(b));
    return ClosedForms.moments(
        this,
        count,
        precision,
        (k, current, previous) ->
            lead.plus(sum.times(k))
                .times(current)
                .minus(product.times(k).times(previous))
                .over(order.plus(k)));
  }

  /**
   * On (−1, 1), with s = 2k + α + β: α_k = (β² − α²) / (s (s + 2)) and β_k = 4k (k + α) (k + β) (k
   * + α + β) / (s² (s² − 1)). The first of each is cancelled by hand, since it can be 0 / 0.
   */
  @Override
  public Coefficients coefficients(int n, Precision precision) {
    Real a = precision.of(alpha.add(BigDecimal.ONE));
    Real b = precision.of(beta.add(BigDecimal.ONE));
    Real order = a.plus(b);
    Real centre = precision.of(from.add(to)).over(2);
    Real width = precision.of(to.subtract(from));
    Real tilt = precision.of(beta.subtract(alpha)).times(width).over(2);
    return ClosedForms.coefficients(
            this,
            n,
            precision,
            k -> {
              Real offset = tilt.over(order.plus(2.0 * k));
              return centre.plus(
                  k == 0 ? offset : offset.times(order.minus(2)).over(order.plus(2.0 * k - 2)));
            },
            k -> {
              Real s = order.plus(2.0 * k - 2);
              Real first = a.plus(k - 1).times(b.plus(k - 1)).over(s.square().times(s.plus(1)));
              Real unit = k == 1 ? first : first.times(k).times(order.plus(k - 2)).over(s.minus(1));
              return unit.times(width.square());
            })
        .on(from.doubleValue(), to.doubleValue());
  }

  @Override
  public Mass roundedMass() {
    double a = Decimals.plusOne(alpha);
    double b = Decimals.plusOne(beta);
    double width = Decimals.rounded(to.subtract(from));
    Mass quick =
        Mass.of(
            a + b < ClosedForms.QUICK_MASS
                ? Gamma.value(a) * Gamma.value(b) / Gamma.value(a + b) * Math.pow(width, a + b - 1)
                : 0);
    return quick.isInRange() ? quick : Mass.of(mass(Coefficients.MASS));
  }

  @Override
  public Points rule(int n, Mass whole) {
    double a = Decimals.plusOne(alpha);
    double b = Decimals.plusOne(beta);
    if (!GaussRules.serve(n, Math.max(a, b))) {
      return GolubWelsch.rule(coefficients(n), whole);
    }
    double width = Decimals.rounded(to.subtract(from));
    double square = width * width / 4;
    if (a != b || from.add(to).signum() != 0) {
      return GaussRules.jacobi(n, b, a, Decimals.rounded(from), Decimals.rounded(to), width, whole);
    }
    return GaussRules.even(
        n,
        0,
        whole,
        k ->
            square
                * (k == 1
                    ? 1 / (2 * a + 1)
                    : k * (k - 2 + 2 * a) / ((2 * k - 1 + 2 * a) * (2 * k - 3 + 2 * a))),
        (count, power, mass) -> GaussRules.jacobi(count, power, a, 0, square, square, mass));
  }

  /** Returns t^power on (0, 1), the weight of a panel. */
  public static JacobiWeight ofPanel(BigDecimal power) {
    return new JacobiWeight(BigDecimal.ZERO, power, BigDecimal.ZERO, BigDecimal.ONE);
  }
}
