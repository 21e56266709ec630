package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Germ;
import io.github.nearquad.formula.asymptotic.GermArithmetic;
import io.github.nearquad.formula.asymptotic.Range;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.BoundsArithmetic;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.enclosure.DiscArithmetic;
import io.github.nearquad.formula.enclosure.Taylor;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.ball.PowerSeries;
import io.github.nearquad.numerics.math.Wide;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The complementary error function.
 *
 * @param isCertified see {@link SpecialFunction}
 */
public record Erfc(boolean isCertified) implements SpecialFunction {
  public static final Erfc QUICK = new Erfc(false);

  private static final WideArithmetic WIDE = WideArithmetic.INSTANCE;
  private static final Range TWO_OVER_ROOT_PI = Range.of(Wide.PI).pow(Range.of(-0.5)).times(2);

  /** Within this of 0 the value is formed as 1 − erf, so that erf keeps its digits. */
  private static final double NEAR_ZERO = 0.5;

  /**
   * The least term of the asymptotic series is about e^(−u²), and its terms halve up to e^(−0.84
   * u²).
   */
  private static final double BITS_PER_SQUARE = 1.1;

  @Override
  public boolean isWave() {
    return false;
  }

  @Override
  public boolean isSingularAtZero() {
    return false;
  }

  @Override
  public Erfc certified() {
    return new Erfc(true);
  }

  @Override
  public Wide inDouble(Wide a) {
    double u = a.doubleValue();
    if (u < -NEAR_ZERO) {
      return Wide.of(2).minus(inDouble(a.negate()));
    }
    if (!(u > NEAR_ZERO)) {
      double erf = Erf.value(u);
      double slope = 2 / Math.sqrt(Math.PI) * Math.exp(-u * u);
      return Wide.ONE.minus(
          WideArithmetic.corrected(a, erf, slope, MEASURED_ERROR * Math.abs(erf)));
    }
    double scaled = Erfcx.value(u); // it changes no faster than 1 / u
    return WIDE.exp(a.times(a).negate())
        .times(Wide.of(scaled, (MEASURED_ERROR + a.logChange()) * scaled));
  }

  /**
   * By DLMF 7.6.1 with room for what cancels, or far out by 7.12.1. The slope is below 2 e^(−u²).
   */
  @Override
  public BigBall at(BigArithmetic big, BigBall u) {
    if (!u.isFinite() || u.isZero()) {
      return u.plus(1);
    }
    if (u.signum() < 0) {
      return at(big, u.negate()).negate().plus(2);
    }
    double square = u.doubleValue() * u.doubleValue();
    if (square * BITS_PER_SQUARE > big.bits() + Long.SIZE) {
      BigBall z = big.inverse(u.pow(2).scalb(1));
      BigBall series =
          PowerSeries.of("erfc", big.bits(), () -> (k, before) -> before.times(1 - 2 * k)).at(z, 1);
      return big.exp(u.pow(2).negate()).times(series).over(u.times(big.pi().sqrt()));
    }
    BigArithmetic room = big.withMore(2 * square / LN_2);
    BigBall x = u.middle().in(room.bits());
    BigBall series =
        PowerSeries.of(
                "erf",
                room.bits(),
                () ->
                    (k, before) ->
                        k == 0
                            ? room.of(2).over(room.pi().sqrt())
                            : before.times(1 - 2 * k).over(k * (2.0 * k + 1)))
            .at(x.pow(2), 1);
    BigBall slope = square < 1 ? big.of(1) : big.exp(u.pow(2).negate());
    return x.times(series).negate().plus(1).plus(u.error().times(slope).scalb(1)).in(big.bits());
  }

  @Override
  public Bounds on(BoundsArithmetic bounds, Bounds u) {
    return new Bounds(at(u.high()), at(u.low())).from(0);
  }

  /**
   * Right of the imaginary axis, √π u e^(u²) erfc u is within 1 / (2 Re² u) of 1. Elsewhere, a
   * sixth of the third derivative is at most (0.46 + 0.76 y²) e^(y²) at a height y.
   */
  @Override
  public Disc on(DiscArithmetic discs, Disc a) {
    Taylor u = a.flat();
    double c = u.centre();
    if (c < -1) {
      return discs.minus(discs.of(2), on(discs, discs.negate(a)));
    }
    double left = -u.negate().highest();
    if (left > 1) {
      Taylor scaled =
          Taylor.near(1 / Math.sqrt(Math.PI), (EPSILON + 0.5 / (left * left)) / Math.sqrt(Math.PI));
      return discs.times(
          discs.exp(discs.negate(discs.times(a, a))), discs.over(Disc.of(scaled), a));
    }
    double slope = -2 / Math.sqrt(Math.PI) * Math.exp(-c * c);
    double r = u.spread();
    Wide value = at(Wide.of(c));
    return Disc.of(
        u.compose(
            value.doubleValue(),
            slope,
            -c * slope,
            r * r * r * (0.46 + 0.76 * r * r) * Math.exp(r * r)
                + value.pairError()
                + SLOPE_ERROR * r * Math.abs(slope)));
  }

  /** Far out, √π u e^(u²) erfc u lies between 1 − 1 / (2u²) and 1. */
  @Override
  public Optional<Germ> on(GermArithmetic germs, Germ a) {
    Range all = germs.algebra.values(a);
    if (all.isFinite()) {
      return Optional.of(germs.algebra.compose(a, this::term));
    }
    if (all.high() < -1) {
      return on(germs, germs.negate(a)).map(mirrored -> germs.minus(germs.of(2), mirrored));
    }
    if (!(all.low() > 1)) {
      return Optional.empty();
    }
    Germ square = germs.wholePower(a, 2);
    Germ series = germs.minus(germs.of(1), germs.inverse(square).times(new Range(0, 0.5)));
    return Optional.of(
        germs
            .times(germs.over(germs.exp(germs.negate(square)), a), series)
            .times(TWO_OVER_ROOT_PI.times(0.5)));
  }

  /** Returns the k-th derivative over k!. */
  private Range term(int k, Range c) {
    Range slope = c.square().negate().exp().times(TWO_OVER_ROOT_PI).negate();
    return switch (k) {
      case 0 -> c.isZero() ? Range.ONE : Range.of(c.bounds().image(of(Node.x())));
      case 1 -> slope;
      case 2 -> slope.times(c.negate());
      case 3 -> slope.times(c.square().times(2).plus(-1)).over(Range.of(3));
      default -> slope.times(c).times(Range.of(3).minus(c.square().times(2))).over(Range.of(6));
    };
  }
}
