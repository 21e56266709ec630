package io.github.nearquad;

import java.math.BigDecimal;
import java.util.List;

/**
 * The first moments of a weight. They are decimals, since they soon leave a double's range.
 *
 * @param core ∫ xᵏ kernel dx
 * @param power ∫ xᵏ weight dx
 * @param modified ∫ p_k weight dx, where p_k are the base's monic orthogonal polynomials
 */
public record Moments(List<BigDecimal> core, List<BigDecimal> power, List<BigDecimal> modified) {
  /** Copies the lists. */
  public Moments {
    core = List.copyOf(core);
    power = List.copyOf(power);
    modified = List.copyOf(modified);
  }
}
