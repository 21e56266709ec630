package io.github.nearquad.formula.asymptotic;

import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;

/**
 * A formula on the sliver next to a point, or on a tail, where d is the distance or its inverse.
 */
public final class Expansion {
  /**
   * The longest sliver, and the inverse of the nearest tail. It is below 1 / e, so that ln(1 / d)
   * is above 1.
   */
  public static final double LONGEST = 1.0 / 3;

  /** A power that is known this well is a number, rounded. */
  private static final double CLEAN = 1e-9;

  /** A steeper fall is bounded by this power, whose logarithm still has digits below 1. */
  private static final double STEEPEST = 1e9;

  /**
   * While the later terms change a series by less than this share, they cannot turn the slope of a
   * power above it.
   */
  private static final double STEADY = 0.1;

  private final Sliver sliver;
  private final GermAlgebra algebra;
  private final GermArithmetic arithmetic;
  private final boolean isTail;
  private final Germ germ;

  /**
   * An enclosure of an integral, in units of e^logUnit.
   *
   * @param value its middle
   * @param error its half width; infinite if there is no bound
   * @param logUnit a whole number
   * @param diverges whether it is shown to be infinite
   */
  public record Integral(double value, double error, double logUnit, boolean diverges) {
    /** Returns the logarithm of a bound on its size. */
    public double logBound() {
      return logUnit + Math.log(Math.abs(value) + error);
    }
  }

  /**
   * Expands a formula at origin + direction × distance.
   *
   * @param edge the distance at which the sliver ends or the tail starts
   * @param mayAssume whether numbers that cancel to their rounding, as in sin π, are taken to
   *     cancel exactly
   */
  public Expansion(
      Node formula, Wide origin, int direction, double edge, boolean isTail, boolean mayAssume) {
    this.isTail = isTail;
    sliver = new Sliver(isTail ? Range.of(edge).inverse() : Range.of(edge));
    algebra = new GermAlgebra(sliver, mayAssume);
    arithmetic = new GermArithmetic(algebra);
    Germ x =
        algebra.plus(
            arithmetic.of(origin), Germ.of(Order.of(isTail ? -1 : 1, 0), Range.of(direction)));
    germ = sliver.distances.high() < 1 / Math.E ? formula.in(arithmetic, x) : Germ.UNKNOWN;
  }

  /** Returns whether this rests on an assumption, and so proves nothing. */
  public boolean hasAssumed() {
    return algebra.hasAssumed();
  }

  /** Returns whether the formula may be undefined on a stretch, which this says nothing of. */
  public boolean isPartial() {
    return arithmetic.isPartial();
  }

  /** Returns whether the formula has waves without end here. */
  public boolean hasWaves() {
    return arithmetic.hasWaves();
  }

  /** Returns whether the formula times a power of the distance is sure to go to 0. */
  public boolean vanishes(double extra) {
    Range power = sliver.power(germ.order()).plus(isTail ? -extra : extra);
    return germ.isZero()
        || (algebra.series(germ).isFinite()
            && (power.low() > 0 || (power.low() == 0 && germ.order().logs().high() < 0)));
  }

  /** Returns whether it is sure to stay away from 0. */
  public boolean persists(double extra) {
    Range power = sliver.power(germ.order()).plus(isTail ? -extra : extra);
    return algebra.series(germ).hasSign()
        && (power.high() < 0 || (power.high() < CLEAN && germ.order().logs().low() >= 0));
  }

  public boolean isBounded() {
    return algebra.values(germ).isFinite();
  }

  public boolean isAbove(double level) {
    return algebra.values(germ).low() > level;
  }

  /** Returns 1 if the formula is above 0 throughout, −1 if it never is, and else 0. */
  int side() {
    Range series = algebra.series(germ);
    return series.low() > 0 ? 1 : series.high() <= 0 ? -1 : 0;
  }

  /** Returns whether the formula is sure not to change its sign. */
  public boolean keepsItsSide() {
    return side() != 0;
  }

  /** Returns whether the formula grows at least as a power. */
  public boolean growsAsAPower() {
    return sliver.power(germ.order()).high() < 0;
  }

  /**
   * Returns whether the formula is a power times a short series, to within rounding, so that it has
   * no feature here.
   */
  public boolean isSeries() {
    double width = 0;
    for (int k = Germ.TERMS - 1; k >= 0; k--) {
      width = width * sliver.distances.high() + (germ.terms()[k].high() - germ.terms()[k].low());
    }
    return isSteady()
        && Double.isFinite(power())
        && germ.order().logs().isZero()
        && width < GermAlgebra.ROUNDING * germ.terms()[0].largest();
  }

  /** Returns whether the formula has settled on its leading term. */
  public boolean isSteady() {
    Range series = algebra.series(germ);
    return series.hasSign() && series.high() - series.low() < STEADY * series.largest();
  }

  /** Returns the power of the distance that the formula goes as, or NaN if it has none. */
  public double power() {
    Range power = sliver.power(germ.order());
    return algebra.series(germ).hasSign() && power.high() - power.low() < CLEAN
        ? (isTail ? -1 : 1) * power.middle()
        : Double.NaN;
  }

  /** Returns the integral of the formula times (distance / edge)^extra. */
  public Integral integral(double extra) {
    if (germ.isZero()) {
      return new Integral(0, 0, 0, false);
    }
    Order order = germ.order();
    Range exact = sliver.power(order).plus(isTail ? -1 : 1).plus(isTail ? -extra : extra);
    Range rate = new Range(Math.min(exact.low(), STEEPEST), exact.high());
    double logSize = -rate.low() * sliver.depth.low();
    double logUnit =
        Math.abs(logSize) < LOG_ROOMY / 2 || !Double.isFinite(logSize) ? 0 : Math.ceil(logSize);
    Range first = sliver.integral(rate, order.logs(), logUnit);
    Range sum = first.times(germ.terms()[0]);
    for (int k = 1; k < Germ.TERMS && sum.isFinite(); k++) {
      sum =
          germ.terms()[k].isZero()
              ? sum
              : sum.plus(
                  sliver.integral(rate.plus(k), order.logs(), logUnit).times(germ.terms()[k]));
    }
    Range log = sliver.depth.times(isTail ? -extra : extra).plus(order.level()).plus(logUnit);
    double whole = log.isZero() ? 0 : Math.rint(log.high());
    sum = sum.times(log.plus(-whole).exp());
    return sum.isFinite() && first.isFinite()
        ? new Integral(sum.middle(), sum.plus(-sum.middle()).largest(), whole, false)
        : new Integral(
            0,
            Double.POSITIVE_INFINITY,
            0,
            first.low() == Double.POSITIVE_INFINITY && algebra.series(germ).hasSign());
  }

  /**
   * Returns the logarithm of a bound on ∫ |formula| once the edge has moved on by a factor e^shift.
   */
  public double logBoundPast(double shift) {
    Order order = germ.order();
    Range exact = sliver.power(order).plus(isTail ? -1 : 1);
    Range rate = new Range(Math.min(exact.low(), STEEPEST), exact.high());
    Sliver rest = sliver.shortened(shift);
    double logUnit = Math.ceil(-rate.low() * rest.depth.low());
    Range size = rest.integral(rate, order.logs(), logUnit).times(algebra.series(germ).abs());
    double log = size.log().plus(logUnit).plus(order.level()).high();
    return Double.isNaN(log) ? Double.POSITIVE_INFINITY : log;
  }

  /** Returns whether the formula falls or grows no faster than a power. */
  public boolean isAlgebraic() {
    return germ.order().growths().isEmpty();
  }

  /** Returns whether a value of the formula at a distance lies in this, within a relative slack. */
  public boolean holds(double distance, Wide value, double slack) {
    Range d = isTail ? Range.of(distance).inverse() : Range.of(distance);
    Range depth = d.log().negate();
    Order order = germ.order();
    Range log =
        order.logs().times(depth.log()).minus(sliver.power(order).times(depth)).plus(order.level());
    double logUnit = value.lead() == 0 ? 0 : Math.rint(value.logAbs());
    Range allowed = germ.series(d).times(log.plus(-logUnit).exp());
    double width = value.errorOver(logUnit) + slack * Math.abs(value.over(logUnit));
    return value.over(logUnit) >= allowed.low() - width
        && value.over(logUnit) <= allowed.high() + width;
  }
}
