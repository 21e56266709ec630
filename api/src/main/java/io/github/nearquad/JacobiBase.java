package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.internal.Ranges;
import io.github.nearquad.numerics.classical.ClassicalWeight;
import io.github.nearquad.numerics.classical.JacobiWeight;
import io.github.nearquad.numerics.math.Decimals;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;

/**
 * The weight (to − x)^α (x − from)^β on (from, to).
 *
 * @param alpha the power at the upper end, above −1
 * @param beta the power at the lower end, above −1
 * @param from the lower end
 * @param to the upper end
 */
public record JacobiBase(BigDecimal alpha, BigDecimal beta, BigDecimal from, BigDecimal to)
    implements Base {
  /** Checks the ranges. */
  public JacobiBase {
    Ranges.requireIntegrable("alpha", alpha);
    Ranges.requireIntegrable("beta", beta);
    Ranges.requireAbove("the upper end", to, from);
  }

  @Override
  public double lower() {
    return Decimals.rounded(from);
  }

  @Override
  public double upper() {
    return Decimals.rounded(to);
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
    return new JacobiWeight(alpha, beta, from, to);
  }
}
