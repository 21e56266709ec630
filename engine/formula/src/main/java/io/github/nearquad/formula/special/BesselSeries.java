package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.ball.PowerSeries;
import java.util.List;

/**
 * J_ν of a {@link BigBall} from 0 up: by its power series with room for what cancels, or far out by
 * Hankel's expansion.
 *
 * @param order ν
 * @param nu its value
 * @param isWhole whether it is a whole number
 */
record BesselSeries(Node order, double nu, boolean isWhole) {
  /**
   * Hankel's expansion serves from this many times the bits, and ν² more. Its terms in 1 / u² halve
   * until they are e^(−1.8u), which is 2^(−2.6u).
   */
  private static final double HANKEL_FROM = 0.42;

  /** Past this argument, one value of the power series takes a tenth of a second. */
  private static final double LONGEST_SERIES = 6000;

  /** From u = 1 on, |J′_ν| ≤ |ν J_ν / u| + |J_{ν+1}| is below this, and for ν ≥ 1 below 1. */
  private static final double STEEPEST = 3;

  BigBall at(BigArithmetic big, BigBall u) {
    double x = u.doubleValue();
    if (!u.isFinite() || (!isWhole && u.signum() < 0)) {
      return u.isUndefined() || u.hasSureSign() ? BigBall.UNDEFINED : BigBall.UNKNOWN;
    }
    if (x > HANKEL_FROM * (big.bits() + Integer.SIZE) + nu * nu) {
      return hankel(big, u);
    }
    if (x * x < 8 * (nu + 1) || !(x - u.errorValue() > 1)) {
      return series(big, big, u);
    }
    return x < LONGEST_SERIES
        ? series(big, big.withMore(x / LN_2), u.middle()).plus(u.error().times(STEEPEST))
        : BigBall.UNKNOWN;
  }

  /** DLMF 10.2.2. Only the sum cancels, so only that is given more bits. */
  private BigBall series(BigArithmetic big, BigArithmetic room, BigBall u) {
    BigBall v = order.in(big, u);
    BigBall half = u.scalb(-1);
    PowerSeries series =
        PowerSeries.of(
            List.of("J", order),
            room.bits(),
            () -> {
              BigBall exact = order.in(room, u);
              return (k, before) -> k == 0 ? before : before.over(exact.plus(k).times(-k));
            });
    return series
        .at(half.in(room.bits()).pow(2), 1)
        .in(big.bits())
        .times(isWhole ? half.pow((int) nu) : big.power(half, v))
        .times(big.kept(this, () -> big.exp(LogGamma.QUICK.at(big, v.plus(1)).negate())));
  }

  /** DLMF 10.17.3. By 10.17(iii), each remainder is below its first neglected term, after ν / 2. */
  private BigBall hankel(BigArithmetic big, BigBall u) {
    BigBall v = order.in(big, u);
    BigBall inverse = big.inverse(u);
    BigBall phase = u.minus(v.plus(0.5).times(big.pi()).scalb(-1));
    BigBall even = terms(big, v, 0).at(inverse.pow(2), (int) (nu / 2) + 2);
    BigBall odd = terms(big, v, 1).at(inverse.pow(2), (int) (nu / 2) + 2).times(inverse);
    return even.times(big.cos(phase))
        .minus(odd.times(big.sin(phase)))
        .times(inverse.scalb(1).over(big.pi()).sqrt());
  }

  /** Returns the series of (−1)ᵏ a_{2k+parity}. */
  private PowerSeries terms(BigArithmetic big, BigBall v, int parity) {
    return PowerSeries.of(
        List.of("Hankel", order, parity),
        big.bits(),
        () ->
            (k, before) ->
                k == 0
                    ? parity == 0 ? before : ratio(v, 1)
                    : before
                        .times(ratio(v, 2 * k + parity - 1))
                        .times(ratio(v, 2 * k + parity))
                        .negate());
  }

  /** Returns a_k / a_{k−1}. */
  private static BigBall ratio(BigBall v, int k) {
    return v.pow(2).scalb(2).plus(-(2.0 * k - 1) * (2.0 * k - 1)).over(8.0 * k);
  }
}
