package io.github.nearquad;

import com.google.common.primitives.Doubles;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Nodes in ascending order and their weights, to be applied to any number of functions.
 *
 * <p>Sums are compensated, and are right even where single weights leave a double's range. A value
 * of f that is not finite is an {@link InvalidInputException} that names the node, unless that
 * node's weight has underflowed.
 */
public final class Rule {
  private static final double LN_2 = Math.log(2);

  /** A term below this share of the sum of magnitudes cannot change the result. */
  private static final double NEGLIGIBLE = 1e-17;

  private static final int NEGLIGIBLE_RUN = 4;

  private final double[] nodes;
  private final double[] weights;
  private final double[] logWeights;

  /** The weights over 2^exponent, which brings the largest into range. */
  private final double[] scaled;

  private final int exponent;

  /**
   * A sum that skipped nodes.
   *
   * @param value the sum
   * @param evaluations how often f was called
   */
  public record Truncated(double value, int evaluations) {}

  /** Takes over the arrays. A weight keeps its sign when it underflows. */
  Rule(double[] nodes, double[] weights, double[] logWeights) {
    this.nodes = nodes;
    this.weights = weights;
    this.logWeights = logWeights;
    double top = logWeights.length == 0 ? 0 : Doubles.max(logWeights);
    exponent = Math.abs(top) < 600 ? 0 : (int) (top / LN_2);
    scaled = exponent == 0 ? weights : new double[nodes.length];
    if (exponent != 0) {
      Arrays.setAll(scaled, i -> sign(i) * Math.exp(logWeights[i] - exponent * LN_2));
    }
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.length;
  }

  /** Returns node i. */
  public double node(int i) {
    return nodes[i];
  }

  /** Returns weight i, which may have underflowed to zero or overflowed. */
  public double weight(int i) {
    return weights[i];
  }

  /** Returns ln |weight i|, which is accurate whatever its size. */
  public double logWeight(int i) {
    return logWeights[i];
  }

  /** Returns the sign of weight i, 1 or −1, even if it has underflowed. */
  public int sign(int i) {
    return (int) Math.copySign(1, weights[i]);
  }

  /** Returns a copy of the nodes. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** Returns a copy of the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns Σ wᵢ f(xᵢ). */
  public double integrate(DoubleUnaryOperator f) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < nodes.length; i++) {
      sum.add(term(i, f.applyAsDouble(nodes[i])));
    }
    return unscale(sum.value());
  }

  /** Returns Σ wᵢ values[i], for the values of a function at {@link #nodes}. */
  public double integrate(double[] values) {
    if (values.length != nodes.length) {
      throw new InvalidInputException(
          "the rule has " + nodes.length + " nodes, but there are " + values.length + " values");
    }
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < nodes.length; i++) {
      sum.add(term(i, values[i]));
    }
    return unscale(sum.value());
  }

  /** Returns Σ wᵢ f(xᵢ) for a complex f, which is called once at each node. */
  public Complex integrateComplex(DoubleFunction<Complex> f) {
    return integrate(Arrays.stream(nodes).mapToObj(f).toList());
  }

  /**
   * Returns Σ wᵢ f(xᵢ) without the nodes that cannot matter. It takes every node whose weight is
   * above 1e-17 of the largest, then goes on outwards for as long as f grows enough to make up for
   * the weights.
   */
  public Truncated integrateTruncated(DoubleUnaryOperator f) {
    double floor = Doubles.max(logWeights) + Math.log(NEGLIGIBLE);
    int[] heavy = IntStream.range(0, size()).filter(i -> logWeights[i] >= floor).toArray();
    int first = heavy[0];
    int last = heavy[heavy.length - 1];
    CompensatedSum sum = new CompensatedSum();
    double magnitude = 0;
    int evaluations = 0;
    for (int step : new int[] {1, -1}) {
      int run = 0;
      for (int i = step > 0 ? first : first - 1; i >= 0 && i < size(); i += step) {
        double term = term(i, f.applyAsDouble(nodes[i]));
        sum.add(term);
        magnitude += Math.abs(term);
        evaluations++;
        run = Math.abs(term) < NEGLIGIBLE * magnitude ? run + 1 : 0;
        if (run >= NEGLIGIBLE_RUN && (i >= last || i < first)) {
          break;
        }
      }
    }
    return new Truncated(unscale(sum.value()), evaluations);
  }

  /** Returns weight i in a precision that holds it whatever its size. */
  Real realWeight(int i) {
    return Math.abs(logWeights[i]) < 700
        ? Recurrence.MASS.of(weights[i])
        : Recurrence.MASS.of(logWeights[i]).exp().times(sign(i));
  }

  Complex integrate(List<Complex> values) {
    return new Complex(
        integrate(values.stream().mapToDouble(Complex::real).toArray()),
        integrate(values.stream().mapToDouble(Complex::imaginary).toArray()));
  }

  /**
   * Returns the rule with the nodes of both, where the other's weights count {@code sign} times.
   */
  Rule merge(Rule other, int sign) {
    RuleBuilder merged = new RuleBuilder();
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
  Rule map(DoubleUnaryOperator map) {
    return new Rule(Arrays.stream(nodes).map(map).toArray(), weights, logWeights);
  }

  /** Returns the rule with positive weights. */
  Rule abs() {
    return new Rule(nodes, Arrays.stream(weights).map(Math::abs).toArray(), logWeights);
  }

  private double term(int i, double value) {
    double weight = scaled[i];
    return Math.abs(weight) >= Double.MIN_NORMAL && Double.isFinite(value)
        ? weight * value
        : extremeTerm(i, value);
  }

  private double extremeTerm(int i, double value) {
    if (Double.isFinite(value)) {
      double log = logWeights[i] - exponent * LN_2 + Math.log(Math.abs(value));
      return sign(i) * Math.copySign(Math.exp(log), value);
    }
    if (scaled[i] != 0) {
      throw new InvalidInputException("the integrand is " + value + " at the node x = " + nodes[i]);
    }
    return 0;
  }

  private double unscale(double sum) {
    return inRange(sum, exponent);
  }

  /** Returns sum × 2^exponent, unless the scale puts it out of a double's range. */
  static double inRange(double sum, int exponent) {
    double value = Math.scalb(sum, exponent);
    if (!Double.isFinite(value)
        || (exponent < 0 && sum != 0 && Math.abs(value) < Double.MIN_NORMAL)) {
      throw new AccuracyException("the integral is outside a double's range; scale the integrand");
    }
    return value;
  }
}
