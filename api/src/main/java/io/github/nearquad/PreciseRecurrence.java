package io.github.nearquad;

import java.math.BigDecimal;
import java.util.List;

/**
 * Monic recurrence coefficients to a chosen number of significant digits.
 *
 * @param alpha the α_k
 * @param beta the β_k, where β₀ is the mass
 */
public record PreciseRecurrence(List<BigDecimal> alpha, List<BigDecimal> beta) {
  /** Copies the lists. */
  public PreciseRecurrence {
    alpha = List.copyOf(alpha);
    beta = List.copyOf(beta);
  }
}
