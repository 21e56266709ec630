package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.internal.Ranges;
import io.github.nearquad.numerics.classical.ClassicalWeight;
import io.github.nearquad.numerics.classical.LaguerreWeight;
import io.github.nearquad.numerics.math.Decimals;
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
    Ranges.requireIntegrable("alpha", alpha);
    Ranges.requireAbove("c", c, BigDecimal.ZERO);
  }

  @Override
  public double lower() {
    return Decimals.rounded(origin);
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
    return new LaguerreWeight(alpha, c, origin);
  }
}
