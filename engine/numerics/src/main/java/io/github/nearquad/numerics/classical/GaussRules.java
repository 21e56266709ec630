package io.github.nearquad.numerics.classical;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.rules.GolubWelsch;
import io.github.nearquad.numerics.rules.Mass;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.ShiftedJacobi;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;

/**
 * The Gauss rules of the classical weights, straight from their parameters. A small one comes from
 * the closed-form factors of its Jacobi matrix, and a large one from a {@link ZeroMarcher}. Powers
 * are passed plus 1, since their distance from −1 is what matters.
 */
final class GaussRules {
  /** From this n on, marching is the faster. */
  private static final int MARCH_FROM = 48;

  /**
   * Fitted: with a larger power the nodes lose digits to their distance from the end, and the
   * matrix does better.
   */
  private static final double LARGEST_POWER = 100;

  private GaussRules() {}

  /** Returns whether these serve; with larger powers, the nodes are far from the ends. */
  static boolean serve(int n, double largestPower) {
    return largestPower <= LARGEST_POWER || n > Limits.POINTS;
  }

  /** Returns the rule of (x − origin)^(b−1) e^(−c (x − origin)). */
  static Points laguerre(int n, double b, double c, double origin, Mass mass) {
    if (n < MARCH_FROM) {
      double[] q = new double[n];
      double[] e = new double[n - 1];
      for (int k = 0; k < n - 1; k++) {
        q[k] = (k + b) / c;
        e[k] = (k + 1) / c;
      }
      q[n - 1] = (n - 1 + b) / c;
      return GolubWelsch.rule(
          new ShiftedJacobi(q, e, origin, 1), null, Double.POSITIVE_INFINITY, mass);
    }
    double[] nodes = new double[n];
    double[] logs = new double[n];
    ZeroMarcher marcher = ZeroMarcher.laguerre(n, b);
    for (int i = 0; i < n; i++) {
      advance(marcher, i);
      nodes[i] = origin + marcher.zero() / c;
      logs[i] = marcher.logWeight();
    }
    return weighed(nodes, logs, mass);
  }

  /** Returns the rule of (x − from)^(b−1) (to − x)^(a−1), each node found from the nearer end. */
  static Points jacobi(int n, double b, double a, double from, double to, double width, Mass mass) {
    if (n < MARCH_FROM) {
      return GolubWelsch.rule(
          factors(n, b, a, from, width), factors(n, a, b, to, -width), width, mass);
    }
    double[] nodes = new double[n];
    double[] logs = new double[n];
    ZeroMarcher upwards = ZeroMarcher.jacobi(n, b, a);
    int met = -1;
    do {
      advance(upwards, ++met);
      nodes[met] = from + width * upwards.zero();
      logs[met] = upwards.logWeight();
    } while (met + 1 < n && upwards.zero() < 0.5);
    if (upwards.zero() >= 0.5) {
      double atMeeting = logs[met];
      ZeroMarcher downwards = ZeroMarcher.jacobi(n, a, b);
      for (int i = n - 1; i >= met; i--) {
        advance(downwards, n - 1 - i);
        nodes[i] = to - width * downwards.zero();
        logs[i] = downwards.logWeight();
      }
      for (int i = 0; i < met; i++) {
        logs[i] += logs[met] - atMeeting;
      }
    }
    return weighed(nodes, logs, mass);
  }

  private static void advance(ZeroMarcher marcher, int index) {
    marcher.advance();
    if (index == 0) {
      marcher.rebase();
    }
  }

  private static ShiftedJacobi factors(int n, double b, double a, double origin, double width) {
    double[] q = new double[n];
    double[] e = new double[n - 1];
    double s = a + b;
    q[0] = Math.abs(width) * b / s;
    for (int k = 1; k < n; k++) {
      double unit = Math.abs(width) / (2 * k - 1 + s);
      e[k - 1] = unit * k * (k - 1 + a) / (2 * k - 2 + s);
      q[k] = unit * (k + b) * (k - 1 + s) / (2 * k + s);
    }
    return new ShiftedJacobi(q, e, origin, width > 0 ? 1 : -1);
  }

  /** Scales weights, given by their logarithms but for a constant, to add up to the mass. */
  private static Points weighed(double[] nodes, double[] logs, Mass mass) {
    double top = Doubles.max(logs);
    double[] weights = new double[logs.length];
    CompensatedSum total = new CompensatedSum();
    for (int i = 0; i < logs.length; i++) {
      weights[i] = Math.exp(logs[i] - top);
      total.add(weights[i]);
    }
    double logFactor = mass.log() - Math.log(total.value());
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logs[i] - top + logFactor;
      weights[i] =
          mass.isInRange() && weights[i] > TINY
              ? weights[i] / total.value() * mass.value()
              : Math.exp(logs[i]);
    }
    return new Points(nodes, weights, logs);
  }

  /** Gives the rule of the squares t = (x − centre)² against t^(b−1), with a mass. */
  interface Half {
    Points rule(int n, double b, Mass mass);
  }

  /**
   * Returns the rule of an even weight from that of the squares of its nodes, which is half as
   * large and leaves it exactly symmetric.
   *
   * @param beta gives β_k
   */
  static Points even(int n, double centre, Mass mass, IntToDoubleFunction beta, Half half) {
    int count = n / 2;
    boolean odd = n % 2 == 1;
    double[] nodes = new double[n];
    double[] weights = new double[n];
    double[] logs = new double[n];
    Points squares =
        count == 0 ? new Points(nodes, weights, logs) : half.rule(count, odd ? 1.5 : 0.5, mass);
    for (int i = 0; i < count; i++) {
      double share = odd ? beta.applyAsDouble(1) / (2 * squares.node(i)) : 0.5;
      int right = n - count + i;
      int left = count - 1 - i;
      nodes[right] = centre + Math.sqrt(squares.node(i));
      nodes[left] = centre - Math.sqrt(squares.node(i));
      weights[left] = weights[right] = squares.weight(i) * share;
      logs[left] = logs[right] = squares.logWeight(i) + Math.log(share);
    }
    if (odd) { // Christoffel's sum at the centre, where only the even polynomials count
      DD square = DD.ONE;
      DD sum = DD.ONE;
      for (int k = 1; k <= count; k++) {
        square = square.multiply(beta.applyAsDouble(2 * k - 1)).divide(beta.applyAsDouble(2 * k));
        sum = sum.add(square);
      }
      nodes[count] = centre;
      logs[count] = mass.log() - Math.log(sum.hi());
      weights[count] = mass.isInRange() ? mass.value() / sum.hi() : Math.exp(logs[count]);
    }
    return new Points(nodes, weights, logs);
  }
}
