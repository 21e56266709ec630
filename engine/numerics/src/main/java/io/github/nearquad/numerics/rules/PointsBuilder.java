package io.github.nearquad.numerics.rules;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import java.util.Arrays;

/** Collects {@link Points}, which must come in ascending order. */
public final class PointsBuilder {
  private double[] nodes;
  private double[] weights;
  private double[] logWeights;
  private int size;

  public PointsBuilder() {
    this(64);
  }

  /** Creates one with room for some points; more may follow. */
  public PointsBuilder(int capacity) {
    nodes = new double[capacity];
    weights = new double[capacity];
    logWeights = new double[capacity];
  }

  void add(double node, double weight, double logWeight) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size + 1);
      weights = Arrays.copyOf(weights, 2 * size + 1);
      logWeights = Arrays.copyOf(logWeights, 2 * size + 1);
    }
    nodes[size] = node;
    weights[size] = weight;
    logWeights[size++] = logWeight;
  }

  /** Adds a point of weight factor × e^logSize, unless that is zero. */
  public void addScaled(double node, double factor, double logSize) {
    double log = logSize + Math.log(Math.abs(factor));
    if (log > Double.NEGATIVE_INFINITY) {
      add(
          node,
          logSize == 0
              ? factor
              : Math.abs(logSize) < LOG_RANGE
                  ? factor * Math.exp(logSize)
                  : Math.copySign(Math.exp(log), factor),
          log);
    }
  }

  public int size() {
    return size;
  }

  /** Returns the points; none may be added after that. */
  public Points build() {
    return size == nodes.length
        ? new Points(nodes, weights, logWeights)
        : new Points(
            Arrays.copyOf(nodes, size),
            Arrays.copyOf(weights, size),
            Arrays.copyOf(logWeights, size));
  }
}
