package io.github.nearquad.formula.enclosure;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import org.apache.commons.numbers.core.DD;

/**
 * A formula on a complex disc about a stretch of the real axis: e^exponent × factor. The exponent
 * is apart so that e^x never seems to vanish, never overflows, and cancels against e^(−x).
 *
 * <p>If it is bounded, the formula is analytic there. That is what limits a rule's error: off the
 * axis, a spike or a step of width w grows like e^((y/w)²) or has a pole at about y = w, however
 * little of it reaches the samples.
 */
public final class Disc {
  /** Within this and its inverse, the third power of a factor is a normal double. */
  private static final double EXTREME = 1e90;

  /** With this margin, what holds within half the radius holds within 0.502 of it. */
  private static final double PAST_HALF = 1.01;

  public static final Disc UNKNOWN = of(Taylor.UNKNOWN);

  final Taylor exponent;
  final Taylor factor;

  Disc(Taylor exponent, Taylor factor) {
    double size = factor.largest();
    boolean extreme =
        size > EXTREME ? size < Double.POSITIVE_INFINITY : size < 1 / EXTREME && size > 0;
    double shift = extreme ? Math.max(-LOG_RANGE, Math.rint(Math.log(size))) : 0;
    this.exponent = extreme ? exponent.plus(Taylor.of(shift)) : exponent;
    this.factor =
        extreme
            ? factor.times(new Taylor(Math.exp(-shift), 0, 0, EPSILON * Math.exp(-shift)))
            : factor;
  }

  public static Disc of(Taylor value) {
    return new Disc(Taylor.ZERO, value);
  }

  /** Returns what is only known to stay below e^log, and is about e^logTypical at the centre. */
  public static Disc bounded(double log, double logTypical) {
    double centre = Math.min(1, Math.exp(logTypical - log));
    return new Disc(
        Taylor.of(log + EPSILON * Math.abs(log)), Taylor.near(centre, (1 + centre) * Rounding.UP));
  }

  /** Returns x on a disc that holds all within a radius of origin + offset. */
  public static Disc linear(Wide origin, double offset, double radius) {
    DD at = origin.pair();
    double shift = Rounding.ofSum(at.hi(), offset) + Math.abs(at.lo()) + origin.pairError();
    return new Disc(
        Taylor.ZERO, new Taylor(at.hi() + offset, (radius + shift) * Rounding.UP, 0, 0));
  }

  /**
   * Returns x = origin + direction × d on a disc that holds every ln d within a radius of a centre.
   */
  public static Disc logarithmic(Wide origin, int direction, double centre, double radius) {
    return DiscArithmetic.STRICT.plus(
        DiscArithmetic.STRICT.of(origin), distance(direction, centre, radius));
  }

  /** Returns this times the d of a logarithmic disc, which is dx / d(ln d). */
  public Disc timesDistance(double centre, double radius) {
    return DiscArithmetic.STRICT.times(this, distance(1, centre, radius));
  }

  private static Disc distance(int direction, double centre, double radius) {
    return new Disc(
        new Taylor(centre, radius * Rounding.UP + 2 * EPSILON * Math.abs(centre), 0, 0),
        Taylor.of(direction));
  }

  /**
   * Returns a formula on this disc. It is unbounded if a switch, such as {@code abs}, may turn
   * anywhere on it.
   */
  public Disc image(Node formula) {
    return formula.in(DiscArithmetic.STRICT, this);
  }

  /**
   * Returns the same with every wave of a steady frequency taken for a constant, which is no
   * enclosure.
   */
  public Disc imageWithoutWaves(Node formula) {
    return formula.in(DiscArithmetic.WITHOUT_WAVES, this);
  }

  /** Returns the logarithm of a bound on the modulus; infinite if there may be a singularity. */
  public double logLargest() {
    double ofFactor = Math.log(factor.largest());
    double log =
        exponent.highest()
            + ofFactor
            + (ofFactor > Double.NEGATIVE_INFINITY ? 4 * EPSILON * (1 + Math.abs(ofFactor)) : 0);
    return Double.isNaN(log) ? Double.POSITIVE_INFINITY : log;
  }

  /** Returns about the logarithm of the modulus at the centre. */
  public double logCentre() {
    return exponent.centre() + Math.log(Math.abs(factor.centre()));
  }

  /**
   * Returns about the logarithm of the modulus next to the centre, which a zero there does not
   * upset.
   */
  public double logTypical() {
    return exponent.centre()
        + Math.log(Math.abs(factor.centre()) + Math.abs(factor.slope()) + Math.abs(factor.curve()));
  }

  /**
   * Returns whether the sign is sure to change at most once on the axis, within half the radius.
   */
  public boolean crossesZeroOnceAtMost() {
    boolean signed =
        Math.abs(factor.centre())
            > (Math.abs(factor.slope()) / 2 + Math.abs(factor.curve()) / 4 + factor.radius())
                * PAST_HALF;
    return logLargest() < Double.POSITIVE_INFINITY
        && (signed || bend(factor) <= Math.abs(factor.slope()));
  }

  /**
   * Returns a bound from below on |Re| of the derivative by t within half the radius, if that is at
   * least half the derivative at the centre, and else 0.
   */
  public double steadySlope() {
    Taylor u = flat();
    return 2 * bend(u) < Math.abs(u.slope()) ? (Math.abs(u.slope()) - bend(u)) / Rounding.UP : 0;
  }

  /**
   * Returns how far the derivative can be from that at the centre, within half the radius. There,
   * by Schwarz and Pick, the slope of the rest is at most 4/3 of its bound.
   */
  private static double bend(Taylor u) {
    return (Math.abs(u.curve()) + 4 * u.radius() / 3) * PAST_HALF;
  }

  /** Returns whether the real part is sure to be above 0. */
  public boolean isRightOfAxis() {
    return factor.centre() > 0
        && (exponent.spread() + Math.asin(factor.spread() / factor.centre())) * Rounding.UP
            < Math.PI / 2;
  }

  /** Returns this without a separate exponent. */
  public Taylor flat() {
    return exponent.isZero() || factor.isZero() ? factor : exponent.exp().times(factor);
  }

  /** Returns the logarithm of a bound on the modulus from below. */
  public double logLeast() {
    return Math.log(Math.max(0, factor.least())) - exponent.negate().highest();
  }

  /** Returns the sign on the axis, or NaN if there may be a zero on the disc. */
  public double sign() {
    return factor.isZero()
        ? 0
        : factor.least() > 0 && exponent.largest() < Double.POSITIVE_INFINITY
            ? Math.signum(factor.centre())
            : Double.NaN;
  }
}
