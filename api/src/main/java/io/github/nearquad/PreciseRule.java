package io.github.nearquad;

import java.math.BigDecimal;
import java.util.List;

/**
 * A rule to a chosen number of significant digits.
 *
 * @param nodes the nodes, ascending
 * @param weights their weights
 * @param logWeights ln |weight| of each
 */
public record PreciseRule(
    List<BigDecimal> nodes, List<BigDecimal> weights, List<BigDecimal> logWeights) {
  /** Copies the lists. */
  public PreciseRule {
    nodes = List.copyOf(nodes);
    weights = List.copyOf(weights);
    logWeights = List.copyOf(logWeights);
  }
}
