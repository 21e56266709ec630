package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.TINY;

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
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.ball.PowerSeries;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigInteger;
import java.util.Optional;
import org.hipparchus.special.Gamma;

/**
 * ln |Γ|.
 *
 * @param isCertified see {@link SpecialFunction}
 */
public record LogGamma(boolean isCertified) implements SpecialFunction {
  public static final LogGamma QUICK = new LogGamma(false);

  private static final WideArithmetic WIDE = WideArithmetic.INSTANCE;

  /** Γ is least on the positive axis between these two. */
  private static final Bounds TROUGH = Bounds.of(1.46163214496836, 1.46163214496837);

  /** ln Γ is above this there. */
  private static final double LEAST = -0.1214862905358497;

  /** From here on and right of the imaginary axis, Stirling's formula is within 1 / (6 |u|). */
  private static final double STIRLING = 10;

  /** Further left than this, an expansion would take too many steps to the right. */
  private static final int MOST_POLES = 20;

  /**
   * Stirling's series is used from this many times the bits. Its terms halve until they are
   * e^(−5u), which is enough from 0.14; a larger u needs fewer Bernoulli numbers.
   */
  private static final double SERIES_FROM = 0.25;

  /**
   * Certified slopes are differences over this share of u, whose square is far below their slack.
   */
  private static final double STEP = 0x1p-24;

  @Override
  public boolean isWave() {
    return false;
  }

  @Override
  public boolean isSingularAtZero() {
    return true;
  }

  @Override
  public LogGamma certified() {
    return new LogGamma(true);
  }

  /** Returns Γ of a formula. */
  public static Node gamma(Node u) {
    return Builtin.EXP.of(QUICK.of(u)).times(GammaSign.INSTANCE.of(u));
  }

  /** Returns the value by Euler's reflection, from that at 1 − u. */
  private <T> T reflected(Arithmetic<T> a, T u) {
    return a.minus(
        a.log(a.over(a.pi(), a.abs(a.sin(a.times(a.pi(), u))))),
        a.apply(this, a.minus(a.of(1), u)));
  }

  @Override
  public Wide inDouble(Wide a) {
    double u = a.doubleValue();
    if (u < 0.5) {
      return QUICK.reflected(WIDE, a);
    }
    if (u > 1 / TINY) {
      return a.times(WIDE.log(a).plus(-1));
    }
    double value = Elementary.logGamma(u);
    return WideArithmetic.corrected(a, value, Gamma.digamma(u), MEASURED_ERROR * Math.abs(value));
  }

  /** Stirling's series, whose remainder is below its first neglected term (DLMF 5.11(ii)). */
  @Override
  public BigBall at(BigArithmetic big, BigBall u) {
    if (u.signum() == 0 || !u.hasSureSign()) {
      return u.isUndefined() ? u : BigBall.UNKNOWN;
    }
    if (u.signum() < 0) {
      return reflected(big, u);
    }
    if (u.plus(-1).isZero() || u.plus(-2).isZero()) {
      return big.of(0);
    }
    BigArithmetic room = big.withMore(Integer.SIZE);
    BigBall x = u.in(room.bits());
    BigBall product = room.of(1);
    for (int k = (int) (SERIES_FROM * room.bits() - Math.min(room.bits(), u.doubleValue()));
        k > 0;
        k--) {
      product = product.times(x);
      x = x.plus(1);
    }
    BigBall inverse = room.inverse(x);
    BigBall series =
        PowerSeries.of("Stirling", room.bits(), () -> new Bernoulli(room.bits()))
            .at(inverse.pow(2), 1);
    return x.plus(-0.5)
        .times(room.log(x))
        .minus(x)
        .plus(room.log(room.pi().scalb(1).over(product.pow(2))).scalb(-1))
        .plus(series.times(inverse))
        .in(big.bits());
  }

  /**
   * Gives B_2n / (2n (2n − 1)) for n = k + 1, from the tangent numbers T_n, which end every second
   * row of Seidel's triangle: |B_2n| = 2n T_n / (4ⁿ (4ⁿ − 1)).
   */
  private static final class Bernoulli implements PowerSeries.Coefficients {
    private final int bits;
    private BigInteger[] row = {BigInteger.ONE};

    Bernoulli(int bits) {
      this.bits = bits;
    }

    @Override
    public BigBall next(int k, BigBall before) {
      int n = k + 1;
      while (row.length < 2 * n) {
        BigInteger[] longer = new BigInteger[row.length + 1];
        longer[0] = BigInteger.ZERO;
        for (int j = 1; j < longer.length; j++) {
          longer[j] = longer[j - 1].add(row[row.length - j]);
        }
        row = longer;
      }
      BigInteger below = BigInteger.ONE.shiftLeft(2 * n).subtract(BigInteger.ONE);
      return BigBall.of(row[row.length - 1], bits)
          .over(BigBall.of(below, bits).times(k % 2 == 0 ? 2 * n - 1 : 1 - 2 * n))
          .scalb(-2L * n);
    }
  }

  @Override
  public Bounds on(BoundsArithmetic bounds, Bounds u) {
    if (u.low().lead() < 0) {
      return u.high().doubleValue() < 1 ? reflected(bounds, u) : Bounds.ALL;
    }
    Bounds ends = Bounds.between(atEnd(u.low()), atEnd(u.high()));
    boolean turns = u.low().isBelow(TROUGH.high()) && TROUGH.low().isBelow(u.high());
    return turns ? ends.including(Wide.of(LEAST)) : ends;
  }

  private Wide atEnd(Wide u) {
    return u.lead() == 0 ? Wide.of(Double.POSITIVE_INFINITY) : at(u);
  }

  /** Its k-th coefficient at c is ζ(k, c) / k, which from k = 3 is at most (1 + c / 2) / (3 cᵏ). */
  @Override
  public Disc on(DiscArithmetic discs, Disc a) {
    if (a.isRightOfAxis() && a.logLeast() > Math.log(STIRLING)) {
      Disc main = discs.minus(discs.times(discs.minus(a, discs.of(0.5)), discs.log(a)), a);
      return discs.plus(main, Disc.of(Taylor.near(Math.log(2 * Math.PI) / 2, 1 / (5 * STIRLING))));
    }
    Taylor u = a.flat();
    double c = u.centre();
    if (!(u.spread() < Double.POSITIVE_INFINITY) || (c < 1 && Double.isNaN(a.sign()))) {
      return Disc.UNKNOWN;
    }
    if (c < 1) {
      return c < -0.5
          ? reflected(discs, a)
          : discs.minus(
              on(discs, Disc.of(u.plus(Taylor.of(2)))),
              discs.plus(discs.log(discs.abs(a)), discs.log(Disc.of(u.plus(Taylor.ONE)))));
    }
    double q = u.spread() / c;
    if (!(q < 1)) {
      return Disc.UNKNOWN;
    }
    Wide value = at(Wide.of(c));
    double rest =
        Taylor.geometricRest(q) * (1 + c / 2) / 3 + SLOPE_ERROR * u.spread() + value.pairError();
    if (!isCertified) {
      return Disc.of(u.compose(value.doubleValue(), Gamma.digamma(c), Gamma.trigamma(c) / 2, rest));
    }
    double h = STEP * c;
    Wide up = at(Wide.of(c).plus(h)).minus(value);
    Wide down = at(Wide.of(c).plus(-h)).minus(value);
    double slope = up.minus(down).doubleValue() / (2 * h);
    double curve = up.plus(down).doubleValue() / h / (2 * h);
    return Disc.of(u.compose(value.doubleValue(), slope, curve, rest));
  }

  /** Stirling's formula is short by at most 1 / (12u), and at a pole Γ(u) = Γ(u + 1) / u. */
  @Override
  public Optional<Germ> on(GermArithmetic germs, Germ a) {
    Range all = germs.algebra.values(a);
    if (all.low() > 1 && !all.isFinite()) {
      Germ main = germs.minus(germs.times(germs.minus(a, germs.of(0.5)), germs.log(a)), a);
      Germ rest = germs.inverse(a).times(Range.UNIT.over(Range.of(12)));
      Germ constant = Germ.of(Range.of(Wide.PI).times(2).log().times(0.5));
      return Optional.of(germs.plus(main, germs.plus(constant, rest)));
    }
    return all.low() < 0.5 && all.high() < 1 && all.low() > -MOST_POLES
        ? Optional.of(
            germs.minus(germs.apply(this, germs.plus(a, germs.of(1))), germs.log(germs.abs(a))))
        : Optional.empty();
  }
}
