package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.base.Suppliers;
import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.Rewriting;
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
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.BesselFunction;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** J_ν of a constant order above −1. */
public final class BesselJ implements SpecialFunction {
  /** Past 2ν + 2, |J_ν(u)| ≤ √(2 / π) / (u² − ν²)^¼ is below this over √u, and so is |Y_ν|. */
  static final double AMPLITUDE = 0.9;

  /** Landau (2000): |J_ν(u)| ≤ 0.7858 / ∛u. */
  private static final double LANDAU = 0.786;

  /** Below this, two terms of the series are exact to a pair's digits. */
  private static final double SHORT_SERIES = 1e-9;

  /** The measured error in double, in ε of the amplitude. √ν is added to it. */
  private static final double ULPS = 16;

  private static final WideArithmetic WIDE = WideArithmetic.INSTANCE;

  private final Node order;
  private final double nu;
  private final boolean isWhole;
  private final boolean isCertified;
  private final BesselFunction function;
  private final BesselFunction next;
  private final Supplier<Wide> overGamma;
  private final Supplier<BesselJ> following;

  /** The last centre of a disc, since discs of several radii are tried about one. */
  private volatile @Nullable Centre last;

  /** J_ν and J_{ν+1} at a point. */
  private record Centre(double u, Wide value, Wide next) {}

  public BesselJ(Node order) {
    this(order, false);
  }

  private BesselJ(Node order, boolean isCertified) {
    this.order = Rewriting.folded(order);
    this.isCertified = isCertified;
    Wide value = WideArithmetic.value(this.order, Wide.ZERO);
    nu = value.doubleValue();
    isWhole = value.isWhole();
    function = new BesselFunction(nu);
    next = new BesselFunction(nu + 1);
    overGamma =
        Suppliers.memoize(() -> WIDE.exp(new LogGamma(isCertified).at(value.plus(1)).negate()));
    following = Suppliers.memoize(() -> new BesselJ(order.plus(Node.ONE), isCertified));
  }

  /** Returns ν. */
  public Node order() {
    return order;
  }

  @Override
  public boolean isWave() {
    return true;
  }

  @Override
  public boolean isSingularAtZero() {
    return !isWhole;
  }

  @Override
  public boolean isCertified() {
    return isCertified;
  }

  @Override
  public BesselJ certified() {
    return new BesselJ(order, true);
  }

  @Override
  public Optional<Hankel> hankel() {
    return Optional.of(new Hankel(order, nu, false));
  }

  /** Returns the first term of the series, (u / 2)^ν / Γ(ν + 1). */
  private <T> T lead(Arithmetic<T> a, T u) {
    T half = a.times(u, a.of(0.5));
    T power = isWhole ? a.wholePower(half, (int) nu) : a.power(half, order.in(a, u));
    return isWhole && nu < 2 ? power : a.times(power, a.of(overGamma.get()));
  }

  @Override
  public Wide inDouble(Wide a) {
    double u = a.doubleValue();
    if (a.lead() > 0 && u < SHORT_SERIES) {
      return lead(WIDE, a).times(Wide.ONE.plus(-u * u / (4 * nu + 4)));
    }
    double value = function.applyAsDouble(u);
    double slope = u == 0 ? 0 : nu / u * value - next.applyAsDouble(u);
    // Past the order, the error goes with the amplitude, also at a zero.
    double size = Math.abs(u) > Math.max(1, nu) ? Math.hypot(value, slope) : Math.abs(value);
    return WideArithmetic.corrected(
        a, value, slope, (ULPS + Math.sqrt(Math.abs(nu))) * EPSILON * size);
  }

  @Override
  public BigBall at(BigArithmetic big, BigBall u) {
    if (isWhole && u.signum() < 0) {
      return at(big, u.negate()).times(nu % 2 == 0 ? 1 : -1);
    }
    return new BesselSeries(order, nu, isWhole).at(big, u);
  }

  /** It is monotonic up to its order. Past that it has an amplitude, which bounds its slope too. */
  @Override
  public Bounds on(BoundsArithmetic bounds, Bounds a) {
    Bounds u = isWhole ? bounds.abs(a) : bounds.restricted(a, 0);
    double from = u.low().doubleValue();
    double to = u.high().doubleValue();
    Bounds ends = Bounds.between(at(u.low()), at(u.high()));
    if (to > (nu > 0 ? nu : 1) || ends.isUndefined()) {
      double far =
          Math.min(LANDAU / Math.cbrt(from), from > 2 * nu + 2 ? AMPLITUDE / Math.sqrt(from) : 1);
      double bound = nu < 0 && from < 2 ? Math.max(1, Math.exp(ends.logLargest())) : far;
      double slack = (to - from + Math.ulp(to)) * (from < 2 ? 2 + 1 / from : 2) * bound;
      ends = slack < bound ? bounds.plus(ends, Bounds.of(-slack, slack)) : Bounds.of(-bound, bound);
    }
    return a.low().lead() < 0 && isWhole && nu % 2 == 1 ? bounds.times(bounds.sign(a), ends) : ends;
  }

  /**
   * Near 0, its series is at most exp(|u|² / (4ν + 4)). Elsewhere Bessel's equation lets (J, J′ /
   * κ) grow at the rate κ + 1 / |u| at most, where κ² = 1 + ν² / |u|²; and a whole order stays
   * below e^|Im u|.
   */
  @Override
  public Disc on(DiscArithmetic discs, Disc a) {
    Taylor u = a.flat();
    double shifted = WideArithmetic.value(order, Wide.ZERO).plus(1).doubleValue();
    double series = u.largest() * u.largest() / (4 * shifted) * Rounding.UP;
    if (series < 2) {
      Taylor second = u.times(u).times(Taylor.near(-0.25 / shifted, EPSILON / shifted));
      Taylor rest =
          Taylor.ONE.plus(second).widened(Math.expm1(series) - series + 8 * EPSILON * series);
      return discs.times(lead(discs, a), Disc.of(rest));
    }
    double c = u.centre();
    double least = Math.abs(c) - u.spread();
    if (!(u.spread() < Double.POSITIVE_INFINITY) || (!isWhole && !(least > 0 && c > 0))) {
      return Disc.UNKNOWN;
    }
    Centre centre = centre(c);
    double value = centre.value.doubleValue();
    if (discs.isSteadyWave(u)) {
      return discs.of(value);
    }
    double kappa = Math.hypot(1, nu / least);
    double size =
        Math.max(Math.abs(value), Math.abs(nu / c * value - centre.next.doubleValue()) / kappa)
            + (centre.value.pairError() + centre.next.pairError()) / SLOPE_ERROR
            + LEAST_MEASURABLE;
    double rise = least > 0 ? (kappa + 1 / least) * u.spread() : Double.POSITIVE_INFINITY;
    return isWhole && !(Math.log(size) + rise + SLOPE_ERROR < u.spread())
        ? Disc.bounded(u.spread(), Math.log(Math.abs(value)))
        : risen(value, size, rise);
  }

  private Centre centre(double u) {
    if (!isCertified) {
      return new Centre(u, Wide.of(function.applyAsDouble(u)), Wide.of(next.applyAsDouble(u)));
    }
    Centre known = last;
    if (known == null || known.u != u) {
      known = new Centre(u, at(Wide.of(u)), following.get().at(Wide.of(u)));
      last = known;
    }
    return known;
  }

  /** Returns a solution of Bessel's equation whose size may grow by e^rise. */
  static Disc risen(double value, double size, double rise) {
    return rise < Taylor.WIDE
        ? Disc.of(Taylor.near(value, size * (Math.expm1(rise) * (1 + SLOPE_ERROR) + SLOPE_ERROR)))
        : Disc.bounded(Math.log(size) + rise * Rounding.UP + SLOPE_ERROR, Math.log(size));
  }

  /** Near 0 its series alternates, and far out it has an amplitude. */
  @Override
  public Optional<Germ> on(GermArithmetic germs, Germ a) {
    Range all = germs.algebra.values(a);
    if (isWhole && germs.algebra.series(a).high() < 0) {
      return on(germs, germs.negate(a)).map(germ -> germ.times(Range.of(nu % 2 == 0 ? 1 : -1)));
    }
    if (!(all.high() * all.high() < nu + 1 && germs.algebra.fallsToZero(a))) {
      return amplitude(germs, nu, a);
    }
    Germ one = germs.of(1);
    Germ shifted = germs.plus(order.in(germs, a), one);
    Germ square = germs.wholePower(germs.times(a, germs.of(0.5)), 2);
    Germ rest =
        germs.minus(one, germs.over(square, germs.plus(shifted, one)).times(new Range(0, 0.5)));
    return Optional.of(
        germs.times(
            lead(germs, a), germs.minus(one, germs.times(germs.over(square, shifted), rest))));
  }

  /** Returns a bound on J_ν or Y_ν of a germ that grows without end. */
  static Optional<Germ> amplitude(GermArithmetic germs, double nu, Germ a) {
    Range all = germs.algebra.values(a);
    return all.low() > 2 * nu + 2 && !all.isFinite()
        ? Optional.of(germs.inverse(germs.sqrt(a)).times(Range.SIGNS.times(AMPLITUDE)))
        : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BesselJ that
        && order.equals(that.order)
        && isCertified == that.isCertified;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(nu);
  }

  @Override
  public String toString() {
    return "J of order " + nu;
  }
}
