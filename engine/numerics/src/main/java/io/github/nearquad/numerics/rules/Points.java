package io.github.nearquad.numerics.rules;

import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Nodes in ascending order and their weights. The arrays are shared, and never written to.
 *
 * @param nodes the nodes
 * @param weights the weights, each of which keeps its sign when it underflows
 * @param logWeights ln |weight| of each
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Points(double[] nodes, double[] weights, double[] logWeights) {
  /** Returns points from outside the library, or refuses them. */
  public static Points checked(double[] nodes, double[] weights, double[] logWeights) {
    if (weights.length != nodes.length || logWeights.length != nodes.length) {
      throw new Refusal.BadInput(
          "a rule needs as many weights and logarithms as nodes, not %s and %s for %s"
              .formatted(weights.length, logWeights.length, nodes.length));
    }
    for (int i = 0; i < nodes.length; i++) {
      if (!Double.isFinite(nodes[i]) || (i > 0 && nodes[i] < nodes[i - 1])) {
        throw new Refusal.BadInput(
            "the nodes must be finite and ascend, but node " + i + " is " + nodes[i]);
      }
      if (Double.isNaN(weights[i]) || !(logWeights[i] < Double.POSITIVE_INFINITY)) {
        throw new Refusal.BadInput("weight " + i + " or its logarithm is not a number");
      }
    }
    return new Points(nodes, weights, logWeights);
  }

  public int size() {
    return nodes.length;
  }

  public double node(int i) {
    return nodes[i];
  }

  public double weight(int i) {
    return weights[i];
  }

  public double logWeight(int i) {
    return logWeights[i];
  }

  public int sign(int i) {
    return (int) Math.copySign(1, weights[i]);
  }

  /** Returns weight i in a precision that holds it whatever its size. */
  public Real realWeight(int i) {
    return Math.abs(logWeights[i]) < LOG_RANGE
        ? Coefficients.MASS.of(weights[i])
        : Coefficients.MASS.of(logWeights[i]).exp().times(sign(i));
  }

  /**
   * Returns the rule with the nodes of both, where the other's weights count {@code sign} times.
   */
  public Points merge(Points other, int sign) {
    PointsBuilder merged = new PointsBuilder(size() + other.size());
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      if (j == other.size() || (i < size() && nodes[i] <= other.nodes[j])) {
        merged.add(nodes[i], weights[i], logWeights[i]);
        i++;
      } else {
        merged.add(other.nodes[j], sign * other.weights[j], other.logWeights[j]);
        j++;
      }
    }
    return merged.build();
  }

  /** Returns the rule with its nodes moved by an increasing map. */
  public Points map(DoubleUnaryOperator map) {
    double[] moved = new double[size()];
    Arrays.setAll(moved, i -> map.applyAsDouble(nodes[i]));
    return new Points(moved, weights, logWeights);
  }

  /** Returns the rule with positive weights. */
  public Points abs() {
    double[] sizes = new double[size()];
    Arrays.setAll(sizes, i -> Math.abs(weights[i]));
    return new Points(nodes, sizes, logWeights);
  }

  /** Returns the rule with every weight times a positive factor. */
  public Points times(Real factor) {
    double log = factor.logAbs();
    double[] logs = Arrays.stream(logWeights).map(each -> each + log).toArray();
    double[] scaled = new double[size()];
    Arrays.setAll(
        scaled,
        i ->
            Math.abs(log) + Math.abs(logWeights[i]) < LOG_RANGE
                ? weights[i] * factor.doubleValue()
                : sign(i) * Math.exp(logs[i]));
    return new Points(nodes, scaled, logs);
  }
}
