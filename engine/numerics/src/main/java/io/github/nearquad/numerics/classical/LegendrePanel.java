package io.github.nearquad.numerics.classical;

import com.google.common.base.Suppliers;
import io.github.nearquad.numerics.rules.Points;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;

/** The Gauss–Legendre rule of a panel on (−1, 1), and the series through values at its nodes. */
public final class LegendrePanel {
  /** For functions, whose values may be expensive. */
  public static final LegendrePanel SHORT = new LegendrePanel(24);

  private static final Supplier<LegendrePanel> LONG =
      Suppliers.memoize(() -> new LegendrePanel(48));

  /** The last coefficients that tell the error: both parities, and one more against chance. */
  public static final int TAIL = 3;

  /** P_k = lead[k] q_k, where q_{k+1} = t q_k − back[k] q_{k−1} takes one product less. */
  private final double[] lead;

  private final double[] back;
  private final double[] nodes;
  private final double[] weights;

  /** (1 + t) / 2 at the nodes, each right to its own last digit. */
  private final DD[] exactShares;

  private final double[] shares;

  /** Row k takes the values to the coefficient of P_k. */
  private final double[][] analysis;

  /** Creates one of an even size. */
  public LegendrePanel(int size) {
    BigDecimal zero = BigDecimal.ZERO;
    Points rule = new JacobiWeight(zero, zero, BigDecimal.ONE.negate(), BigDecimal.ONE).rule(size);
    nodes = rule.nodes();
    weights = new double[size];

    shares = new double[size];
    exactShares = new DD[size];
    lead = new double[size];
    back = new double[size + 1];
    Arrays.setAll(lead, k -> k == 0 ? 1 : lead[k - 1] * (2 * k - 1) / k);
    Arrays.setAll(back, k -> k * k / (4.0 * k * k - 1));
    analysis = new double[size][size];
    for (int j = 0; j < size; j++) {
      weigh(j);
    }
  }

  /** Polishes a node, and fills in its weight and column, all to the last digit. */
  private void weigh(int j) {
    int size = nodes.length;
    DD t = DD.of(nodes[j]);
    DD[] p = polynomials(t, size);
    for (int step = 0; step < 2; step++) {
      t = t.subtract(p[size].hi() * (1 - nodes[j] * nodes[j]) / (size * p[size - 1].hi()));
      p = polynomials(t, size);
    }
    DD weight = DD.ONE.subtract(t.square()).multiply(2).divide(p[size - 1].multiply(size).square());
    nodes[j] = t.hi();
    exactShares[j] = t.add(1).multiply(0.5);
    shares[j] = exactShares[j].hi();
    weights[j] = weight.hi();

    for (int k = 0; k < size; k++) {
      analysis[k][j] = weight.multiply(p[k]).multiply(k + 0.5).hi();
    }
  }

  /** Returns P_0 to P_n at a point. */
  static DD[] polynomials(DD t, int n) {
    DD[] p = new DD[n + 1];
    p[0] = DD.ONE;
    p[1] = t;
    for (int k = 1; k < n; k++) {
      p[k + 1] = t.multiply(p[k]).multiply(2 * k + 1).subtract(p[k - 1].multiply(k)).divide(k + 1);
    }
    return p;
  }

  /** Returns the rule for weights and waves, which takes fewer points for each oscillation. */
  public static LegendrePanel longer() {
    return LONG.get();
  }

  public int size() {
    return nodes.length;
  }

  public double node(int j) {
    return nodes[j];
  }

  public double weight(int j) {
    return weights[j];
  }

  /** Returns the same rule on (0, 1). */
  public Points onUnitInterval() {
    double[] halves = Arrays.stream(weights).map(weight -> weight / 2).toArray();
    return new Points(shares, halves, Arrays.stream(halves).map(Math::log).toArray());
  }

  public double integral(double[] values) {
    return dot(weights, values);
  }

  public double[] coefficients(double[] values) {
    double[] coefficients = new double[size()];
    for (int k = 0; k < size(); k++) {
      coefficients[k] = dot(analysis[k], values);
    }
    return coefficients;
  }

  /** Returns the size of the last coefficients: a measure of the interpolation error. */
  public double tail(double[] values) {
    double tail = 0;
    for (int k = size() - TAIL; k < size(); k++) {
      tail += Math.abs(dot(analysis[k], values));
    }
    return tail;
  }

  /** Returns a series at t, by Clenshaw's recurrence. */
  public double sum(double[] coefficients, double t) {
    double after = 0;
    double sum = 0;
    for (int k = size() - 1; k >= 0; k--) {
      double next = lead[k] * coefficients[k] + t * sum - back[k + 1] * after;
      after = sum;
      sum = next;
    }
    return sum;
  }

  /** Does the same at some points, four side by side, since each step waits on the one before. */
  public void sums(double[] coefficients, double[] t, int count, double[] sums) {
    for (int j = 0; j < count; j += 4) {
      double t0 = t[j];
      double t1 = t[Math.min(j + 1, count - 1)];
      double t2 = t[Math.min(j + 2, count - 1)];
      double t3 = t[Math.min(j + 3, count - 1)];
      double a0 = 0, a1 = 0, a2 = 0, a3 = 0;
      double b0 = 0, b1 = 0, b2 = 0, b3 = 0;
      for (int k = size() - 1; k > 0; k -= 2) {
        double c = lead[k] * coefficients[k];
        double behind = back[k + 1];
        b0 = c - behind * b0 + t0 * a0;
        b1 = c - behind * b1 + t1 * a1;
        b2 = c - behind * b2 + t2 * a2;
        b3 = c - behind * b3 + t3 * a3;
        c = lead[k - 1] * coefficients[k - 1];
        behind = back[k];
        a0 = c - behind * a0 + t0 * b0;
        a1 = c - behind * a1 + t1 * b1;
        a2 = c - behind * a2 + t2 * b2;
        a3 = c - behind * a3 + t3 * b3;
      }
      sums[j] = a0;
      sums[j + 1] = a1;
      sums[j + 2] = a2;
      sums[j + 3] = a3;
    }
  }

  /** Adds Σ weights[j] × P_k(t[j]) to {@code sums[k]} for every k, also four side by side. */
  public void spread(double[] t, double[] weights, int count, double[] sums) {
    for (int j = 0; j < count; j += 4) {
      double t0 = t[j];
      double t1 = t[Math.min(j + 1, count - 1)];
      double t2 = t[Math.min(j + 2, count - 1)];
      double t3 = t[Math.min(j + 3, count - 1)];
      double a0 = weights[j];
      double a1 = j + 1 < count ? weights[j + 1] : 0;
      double a2 = j + 2 < count ? weights[j + 2] : 0;
      double a3 = j + 3 < count ? weights[j + 3] : 0;
      double b0 = 0, b1 = 0, b2 = 0, b3 = 0;
      for (int k = 0; k < size(); k += 2) {
        sums[k] += lead[k] * ((a0 + a1) + (a2 + a3));
        b0 = t0 * a0 - back[k] * b0;
        b1 = t1 * a1 - back[k] * b1;
        b2 = t2 * a2 - back[k] * b2;
        b3 = t3 * a3 - back[k] * b3;
        sums[k + 1] += lead[k + 1] * ((b0 + b1) + (b2 + b3));
        a0 = t0 * b0 - back[k + 1] * a0;
        a1 = t1 * b1 - back[k + 1] * a1;
        a2 = t2 * b2 - back[k + 1] * a2;
        a3 = t3 * b3 - back[k + 1] * a3;
      }
    }
  }

  /** Returns (1 + t) / 2 at a node, to a pair's digits. */
  public DD exactShare(int j) {
    return exactShares[j];
  }

  /** Returns (1 + t) / 2 at a node. */
  public double share(int j) {
    return shares[j];
  }

  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int j = 0; j < a.length; j += 2) {
      even += a[j] * b[j];
      odd += a[j + 1] * b[j + 1];
    }
    return even + odd;
  }
}
