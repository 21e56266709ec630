package io.github.nearquad.numerics.rules;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * From a recurrence to its Gauss rule. As in Golub and Welsch (1969), the nodes are the eigenvalues
 * of the Jacobi matrix and the weights come from the first entries of its eigenvectors. Those are
 * found as Christoffel sums with a separate exponent, so a tiny weight keeps its relative accuracy
 * and no vector is stored.
 */
public final class GolubWelsch {

  /** Up to this size the QL iteration finds the nodes faster than sweeps side by side. */
  private static final int SMALL = 110;

  /**
   * Half of ε. A residual or the sum of the weights may be off by this for each pivot, and by a
   * fixed number besides.
   */
  private static final double ROUNDING = 1e-16;

  /**
   * Fitted: the fixed numbers for seeds, and in tens for eigenvalues. With fewer, sound nodes take
   * the slow way.
   */
  private static final int SEED_ROUNDINGS = 20;

  private static final int ROUNDINGS = 100;

  /** Below this share of the first pivot, a node is 0 to the digits of the coefficients. */
  private static final double FLOOR = 1e-25;

  /** A tenth of what is promised of a rule's moments. */
  private static final double LOST_MASS = 1e-11;

  private final double[] nodes;

  /** Weight i over the mass is share[i] × 2^exponent[i]. */
  private final double[] share;

  private final int[] exponent;

  /** Whether every node passed for an eigenvalue without the slow way. */
  private boolean sound = true;

  private GolubWelsch(int n) {
    nodes = new double[n];
    share = new double[n];
    exponent = new int[n];
  }

  /** Returns the Gauss rule. */
  public static Points rule(Coefficients recurrence) {
    return rule(recurrence, List.of());
  }

  /** Returns the Gauss rule, scaled to a mass. */
  public static Points rule(Coefficients recurrence, Mass mass) {
    return solved(recurrence).build(mass);
  }

  /**
   * Returns the Gauss rule of a matrix that is factorised from one end, or from both, a width
   * apart.
   */
  public static Points rule(
      ShiftedJacobi below, @Nullable ShiftedJacobi above, double width, Mass mass) {
    GolubWelsch rule = new GolubWelsch(below.size());
    rule.solve(below, above, width);
    return rule.build(mass);
  }

  /** Returns the Gauss rule, with the nodes that are known beforehand put in exactly. */
  static Points rule(Coefficients recurrence, List<BigDecimal> fixedNodes) {
    GolubWelsch rule = solved(recurrence);
    for (BigDecimal fixed : fixedNodes) {
      rule.nodes[nearest(rule.nodes, fixed.doubleValue())] = fixed.doubleValue();
    }
    return rule.build(Mass.of(recurrence.realBeta(0)));
  }

  private static GolubWelsch solved(Coefficients recurrence) {
    GolubWelsch rule = new GolubWelsch(recurrence.size());
    Coefficients near = ShiftedJacobi.withoutFarEnds(recurrence);
    if (recurrence.size() > 1 && recurrence.isSymmetric()) {
      rule.solveSymmetric(near);
    } else {
      rule.solve(near);
    }
    return rule;
  }

  static int nearest(double[] nodes, double x) {
    return IntStream.range(0, nodes.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(nodes[i] - x)))
        .orElseThrow();
  }

  private void solve(Coefficients recurrence) {
    if (nodes.length == 1) {
      nodes[0] = recurrence.alpha(0);
      share[0] = 1;
      return;
    }
    ShiftedJacobi below = ShiftedJacobi.fromBelow(recurrence);
    solve(
        below,
        ShiftedJacobi.from(recurrence, recurrence.upper(), -1).orElse(null),
        recurrence.upper() - below.origin());
  }

  private void solve(ShiftedJacobi below, @Nullable ShiftedJacobi above, double width) {
    if (nodes.length <= SMALL) {
      place(QlSeeds.of(below), below, above, width, /* areSeeds= */ true);
    }
    if (nodes.length > SMALL
        || !sound
        || !(Math.abs(total() - 1) < ROUNDING * (ROUNDINGS + 2 * nodes.length))) {
      place(Eigenvalues.of(below), below, above, width, /* areSeeds= */ false);
    }
  }

  /** Measures each node from the nearer end of the range, and weighs it. */
  private void place(
      double[] distances,
      ShiftedJacobi below,
      @Nullable ShiftedJacobi above,
      double width,
      boolean areSeeds) {
    int split = nodes.length;
    while (above != null && split > 0 && distances[split - 1] > width / 2) {
      split--;
      distances[split] = width - distances[split];
    }
    if (areSeeds) {
      polish(below, distances, 0, split);
    }
    weigh(below, distances, 0, split, areSeeds);
    if (above != null) {
      polish(above, distances, split, nodes.length);
      if (!areSeeds) { // the least distances need a second step
        polish(above, distances, Math.max(split, nodes.length - PivotSweep.BLOCK), nodes.length);
      }
      weigh(above, distances, split, nodes.length, areSeeds);
    }
  }

  /**
   * An even weight has the squares of its nodes from a recurrence half as long, α′_k = β_{2k} +
   * β_{2k+1} and β′_k = β_{2k−1} β_{2k}. That is four times as fast, and exactly symmetric.
   */
  private void solveSymmetric(Coefficients recurrence) {
    int n = nodes.length;
    Precision pair = Precision.DOUBLE_DOUBLE;
    IntFunction<Real> link = k -> k > 0 && k < n ? pair.of(recurrence.realBeta(k)) : pair.of(0);
    Real[] alpha = new Real[(n + 1) / 2];
    Real[] beta = new Real[alpha.length];
    Arrays.setAll(alpha, k -> link.apply(2 * k).plus(link.apply(2 * k + 1)));
    Arrays.setAll(beta, k -> k == 0 ? pair.of(1) : link.apply(2 * k - 1).times(link.apply(2 * k)));
    double end = recurrence.upper();
    GolubWelsch squares = new GolubWelsch(alpha.length);
    squares.solve(Coefficients.of(alpha, beta).on(0, end * end));
    for (int i = 0; i < alpha.length; i++) {
      int right = n / 2 + i;
      int left = n - 1 - right;
      nodes[left] = -Math.sqrt(squares.nodes[i]);
      nodes[right] = left == right ? 0 : -nodes[left];
      share[left] = share[right] = squares.share[i];
      exponent[left] = exponent[right] = squares.exponent[i] - (left == right ? 0 : 1);
    }
  }

  /** One Newton step, for estimates and for distances that were found from the other end. */
  private static void polish(ShiftedJacobi matrix, double[] distances, int first, int end) {
    PivotSweep.run(
        matrix,
        distances,
        first,
        end,
        /* withWeights= */ false,
        (sweep, lane, i) ->
            distances[i] -= sweep.failed(lane) ? 0 : 1 / sweep.logarithmicDerivative(lane));
  }

  private void weigh(
      ShiftedJacobi matrix, double[] distances, int first, int end, boolean areSeeds) {
    PivotSweep.run(
        matrix,
        distances,
        first,
        end,
        /* withWeights= */ true,
        (sweep, lane, i) -> {
          nodes[i] = matrix.node(distances[i]);
          share[i] = sweep.weightMantissa(lane);
          exponent[i] = sweep.weightExponent(lane);
          // More than the rounding of n pivots means that the vector has blown up.
          double allowed =
              (areSeeds
                          ? ROUNDING * (SEED_ROUNDINGS + nodes.length)
                          : 10 * ROUNDING * (ROUNDINGS + nodes.length))
                      * Math.abs(distances[i])
                  + FLOOR * matrix.q()[0];
          if (!(sweep.residual(lane) <= allowed && share[i] > 0 && Double.isFinite(share[i]))) {
            sound = false;
            if (areSeeds) {
              return;
            }
            double log = TwistedVector.logShare(matrix, distances[i]);
            exponent[i] = (int) (log / LN_2);
            share[i] = Math.exp(log - exponent[i] * LN_2);
          }
        });
  }

  private double total() {
    CompensatedSum total = new CompensatedSum();
    for (int i = 0; i < nodes.length; i++) {
      total.add(scaled(share[i], i));
    }
    return total.value();
  }

  private double scaled(double mantissa, int i) {
    return exponent[i] == 0 ? mantissa : Math.scalb(mantissa, exponent[i]);
  }

  private Points build(Mass mass) {
    if (!(Math.abs(total() - 1) < LOST_MASS)) {
      throw new Refusal.OutOfReach("some nodes are too close together for weights in double");
    }
    double[] weights = new double[nodes.length];
    double[] logs = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double weight = scaled(mass.value() * share[i], i);
      boolean inRange =
          mass.isInRange() && weight >= Double.MIN_NORMAL && weight <= Double.MAX_VALUE;
      logs[i] = inRange ? Math.log(weight) : mass.log() + Math.log(share[i]) + exponent[i] * LN_2;
      weights[i] = inRange ? weight : Math.exp(logs[i]);
    }
    return new Points(nodes, weights, logs);
  }
}
