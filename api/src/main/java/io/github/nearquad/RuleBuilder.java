package io.github.nearquad;

import java.util.Arrays;

/** Collects the points of a {@link Rule}, which must come in ascending order. */
final class RuleBuilder {
  private double[] nodes = new double[64];
  private double[] weights = new double[64];
  private double[] logWeights = new double[64];
  private int size;

  void add(double node, double weight, double logWeight) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
      logWeights = Arrays.copyOf(logWeights, 2 * size);
    }
    nodes[size] = node;
    weights[size] = weight;
    logWeights[size++] = logWeight;
  }

  /** Adds a point of weight factor × e^logSize, unless that is zero. */
  void addScaled(double node, double factor, double logSize) {
    double log = logSize + Math.log(Math.abs(factor));
    if (log > Double.NEGATIVE_INFINITY) {
      add(node, Math.copySign(Math.exp(log), factor), log);
    }
  }

  int size() {
    return size;
  }

  Rule build() {
    return new Rule(
        Arrays.copyOf(nodes, size), Arrays.copyOf(weights, size), Arrays.copyOf(logWeights, size));
  }
}
