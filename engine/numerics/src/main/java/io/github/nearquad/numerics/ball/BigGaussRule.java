package io.github.nearquad.numerics.ball;

import static com.google.common.base.Preconditions.checkState;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.math.IntMath;
import io.github.nearquad.numerics.math.CallerPool;
import io.github.nearquad.numerics.math.Interrupts;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * The nodes and weights of a Gauss–Legendre rule as {@link BigBall}s, after Johansson and
 * Mezzarobba (2018). The recurrence runs in fixed point, where for |x| ≤ 1 an error of ε in each
 * step adds up to at most ε (n + 1)(n + 2) / 4. Newton's method doubles the digits of a node, and
 * its last step is taken on a ball, which proves it.
 */
public final class BigGaussRule {
  /** The rules that are kept hold about so many bits: 32 MB. */
  private static final long KEPT_BITS = 1L << 28;

  /** From Tricomi's estimate, a double has converged after so many steps. */
  private static final int STEPS_IN_DOUBLE = 5;

  /** It then has so many bits. */
  private static final int BITS_OF_DOUBLE = 44;

  private static final Cache<Integer, BigGaussRule> KEPT =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_BITS)
          .<Integer, BigGaussRule>weigher((size, rule) -> size * rule.bits)
          .build();

  private final int size;
  private final int bits;

  /** The bits that the factors of n⁶ in the bounds take. */
  private final int guard;

  /** Each positive node, descending, with its weight. */
  private final List<Point> points;

  /**
   * A node and its weight.
   *
   * @param node it, of which the negative is a node too
   * @param weight that of each
   */
  public record Point(BigBall node, BigBall weight) {}

  private BigGaussRule(int size, int bits) {
    this.size = size;
    this.bits = bits;
    guard = 6 * IntMath.log2(size, RoundingMode.CEILING) + Byte.SIZE;
    points = CallerPool.map(size / 2, this::point);
    for (int k = 0; k < points.size(); k++) {
      BigBall gap =
          k + 1 < points.size()
              ? points.get(k).node.minus(points.get(k + 1).node)
              : points.get(k).node;
      checkState(
          gap.hasSureSign() && gap.signum() > 0, "two nodes of the %s-point rule coincide", size);
    }
  }

  /** Returns the positive half of a rule of an even size, to at least some bits. */
  public static List<Point> of(int size, int bits) {
    BigGaussRule kept = KEPT.getIfPresent(size);
    if (kept == null || kept.bits < bits) {
      kept = new BigGaussRule(size, bits + bits / 8);
      KEPT.put(size, kept);
    }
    return kept.points;
  }

  private Point point(int index) {
    int point = bits + 2 * guard;
    BigBall x = refined(index, point / 2 + guard).in(point);
    BigBall[] at = legendre(x, point);
    BigBall square = x.pow(2).negate().plus(1);
    BigBall slope = at[1].minus(x.times(at[0])).times(size).over(square);
    BigBall curve = x.times(slope).scalb(1).minus(at[0].times(size * (size + 1.0))).over(square);
    // By Markov's inequality, |P″| < n⁴ and |P‴| < n⁶. A zero lies within the reach if the step
    // does.
    BigBall reach = at[0].over(slope).eitherSign().scalb(1);
    BigBall step = at[0].negate().over(slope.plus(reach.times(Math.pow(size, 4))));
    checkState(
        reach.isZero() || step.eitherSign().logError() < reach.logError() - LN_2 / 2,
        "Newton's method has not converged");
    BigBall node = x.plus(step);
    BigBall atNode = slope.plus(curve.times(step)).plus(reach.pow(2).times(Math.pow(size, 6)));
    BigBall weight = BigBall.of(2, point).over(node.pow(2).negate().plus(1).times(atNode.pow(2)));
    return new Point(node.in(bits), weight.in(bits));
  }

  /** Returns a node to about some bits. */
  private BigBall refined(int index, int wanted) {
    if (wanted <= BITS_OF_DOUBLE) {
      return BigBall.of(inDouble(index), Long.SIZE);
    }
    // A step loses the bits of P″ / P′, which is below n².
    int point = wanted + guard;
    BigBall x = refined(index, wanted / 2 + guard / 6).in(point);
    BigBall[] at = legendre(x, point);
    BigBall slope = at[1].minus(x.times(at[0])).times(size).over(x.pow(2).negate().plus(1));
    return x.minus(at[0].over(slope).middle()).in(wanted + Byte.SIZE).middle();
  }

  private double inDouble(int index) {
    double x = Math.cos(Math.PI * (4 * index + 3) / (4 * size + 2));
    for (int step = 0; step < STEPS_IN_DOUBLE; step++) {
      double before = 1;
      double value = x;
      for (int k = 1; k < size; k++) {
        double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
        before = value;
        value = next;
      }
      x -= value * (1 - x * x) / (size * (before - x * value));
    }
    return x;
  }

  /** Returns P_n and P_{n−1} at an exact x that the fixed point holds. A step rounds by 3 units. */
  private BigBall[] legendre(BigBall x, int point) {
    Interrupts.check();
    checkState(
        x.exponent <= 0 && x.exponent >= -point && x.isExact(), "the node is not in fixed point");
    BigInteger before = BigInteger.ONE.shiftLeft(point);
    BigInteger value = x.fixed(point);
    for (long k = 1; k < size; k++) {
      BigInteger next =
          value
              .multiply(x.mantissa)
              .shiftRight((int) -x.exponent)
              .multiply(BigInteger.valueOf(2 * k + 1))
              .subtract(before.multiply(BigInteger.valueOf(k)))
              .divide(BigInteger.valueOf(k + 1));
      before = value;
      value = next;
    }
    double error = (size + 1.0) * (size + 2);
    return new BigBall[] {
      BigBall.of(value, -point, error, point), BigBall.of(before, -point, error, point)
    };
  }
}
