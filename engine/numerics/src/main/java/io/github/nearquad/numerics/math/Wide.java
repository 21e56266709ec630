package io.github.nearquad.numerics.math;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import org.apache.commons.numbers.core.DD;

/**
 * The number (mantissa ± error) × e^scale, which neither overflows nor underflows. Sums and
 * products keep 32 digits, so that 1 − x² is right next to 1, and the error is a running bound that
 * tells when even those are used up. An infinity with an error of 0 is exact, as that of 1 / 0 or
 * the end of an interval. What has overflowed has an infinite error, and tells nothing.
 *
 * @param mantissa zero, not finite, or from 1e-140 to 1e140 in size
 * @param scale a whole number, and 0 for a number in the mantissa's own range
 * @param error the bound, in the mantissa's units
 */
public record Wide(DD mantissa, DD scale, double error) {
  public static final Wide ZERO = of(0);
  public static final Wide ONE = of(1);

  public static final Wide PI = new Wide(DD.ofSum(Math.PI, Math.sin(Math.PI)), DD.ZERO, 1e-31);

  private static final double ROUNDING = Rounding.UNIT;

  /** The digits from which a scaled number is taken: a pair's 32, and 8 for its exponential. */
  private static final Precision SOURCE = Precision.ofDigits(40);

  /** The product of two mantissas, and its low part, are normal doubles. */
  private static final double LARGEST = 1e140;

  /** A pair adds whole numbers up to this exactly. Past it, a product may be only bounded. */
  private static final double EXACT_SCALES = 0x1p100;

  /** The natural logarithms up to this fit a mantissa. */
  public static final double LOG_RANGE = 320;

  public static Wide of(double value) {
    return of(DD.of(value), DD.ZERO, 0);
  }

  public static Wide of(double value, double error) {
    return of(DD.of(value), DD.ZERO, error);
  }

  public static Wide of(BigDecimal value) {
    double rounded = Double.parseDouble(value.toString());
    if (value.signum() == 0 || (Math.abs(rounded) < LARGEST && Math.abs(rounded) > 1 / LARGEST)) {
      boolean exact = new BigDecimal(rounded).compareTo(value) == 0;
      return exact
          ? of(rounded)
          : of(DD.from(value), DD.ZERO, Math.abs(rounded) * 2 * ROUNDING * ROUNDING);
    }
    return of(SOURCE.of(value));
  }

  /** Returns a number of any precision. */
  public static Wide of(Real value) {
    double log = value.signum() == 0 ? 0 : Math.rint(value.logAbs());
    double scale = Math.abs(log) < LOG_RANGE ? 0 : log;
    Real mantissa = scale == 0 ? value : value.times(SOURCE.of(-scale).exp());
    double high = mantissa.doubleValue();
    DD pair = DD.ofSum(high, mantissa.minus(high).doubleValue());
    return of(pair, DD.of(scale), 2 * ROUNDING * ROUNDING * Math.abs(high));
  }

  /** Brings the mantissa into its range, and drops a scale that is not needed. */
  public static Wide of(DD mantissa, DD scale, double bound) {
    double error =
        Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound; // an infinite one times 0
    double size = Math.abs(mantissa.hi());
    if (size == 0 || !Double.isFinite(size)) {
      return new Wide(DD.of(mantissa.hi()), error == 0 || size != 0 ? DD.ZERO : scale, error);
    }
    boolean inRange = size < LARGEST && size > 1 / LARGEST;
    if (inRange && (scale.hi() == 0 || Math.abs(scale.hi()) > 2 * LOG_RANGE)) {
      return new Wide(mantissa, scale, error);
    }
    double log = Math.rint(Math.log(size));
    boolean fits = Math.abs(log + scale.hi()) < LOG_RANGE;
    if (inRange && !fits) {
      return new Wide(mantissa, scale, error);
    }
    double shift = fits ? scale.hi() : -log;
    double moved = Elementary.timesExp(mantissa.hi(), shift);
    return new Wide(
        DD.of(moved),
        scale.subtract(shift),
        (error / size + shiftRounding(shift)) * Math.abs(moved));
  }

  /** The relative error of dropping a low part and multiplying by e^shift, in one step or four. */
  private static double shiftRounding(double shift) {
    return (Math.abs(shift) < Binary64.LOG_RANGE ? 4 : 14) * ROUNDING;
  }

  /** Returns the leading part of the mantissa, which has the sign and is NaN if this is. */
  public double lead() {
    return mantissa.hi();
  }

  public double doubleValue() {
    return Elementary.timesExp(lead(), scale.hi());
  }

  public double logAbs() {
    return Math.log(Math.abs(lead())) + scale.lo() + scale.hi();
  }

  /** Returns this over e^logUnit, for a whole logUnit. */
  public double over(double logUnit) {
    return Elementary.timesExp(lead(), scale.subtract(logUnit).hi());
  }

  /** Returns the error over e^logUnit. */
  public double errorOver(double logUnit) {
    return Elementary.timesExp(error, scale.subtract(logUnit).hi());
  }

  /** Returns a bound on the error of {@link #pair}. */
  public double pairError() {
    return scale.hi() == 0
        ? error
        : errorOver(0) + shiftRounding(scale.hi()) * Math.abs(doubleValue()) + Double.MIN_NORMAL;
  }

  /**
   * Returns a number without error that is surely on one side of this: −1 for below, 1 for above.
   */
  public Wide outwards(int side) {
    if (error == 0 || !isFinite()) {
      return error == 0 || Double.isNaN(lead())
          ? new Wide(mantissa, scale, 0)
          : of(side * Double.POSITIVE_INFINITY);
    }
    // The step must outweigh the rounding of taking it.
    double step = error * Rounding.UP + EPSILON * Math.abs(mantissa.lo());
    Wide moved =
        of(
            step < Double.POSITIVE_INFINITY
                ? mantissa.add(side * step)
                : DD.of(side * Double.POSITIVE_INFINITY),
            scale,
            0);
    return moved.outwards(side);
  }

  public double relativeError() {
    return error == 0 ? 0 : error / Math.abs(lead());
  }

  /** Returns this without its scale, as a double or a pair would hold it. */
  public DD pair() {
    return scale.hi() == 0 ? mantissa : DD.of(doubleValue());
  }

  public boolean isFinite() {
    return Double.isFinite(lead());
  }

  /** Returns whether the error leaves the sign certain, or this is exactly 0. */
  public boolean hasSureSign() {
    return error == 0 ? !Double.isNaN(lead()) : Math.abs(lead()) > error * Rounding.UP;
  }

  /** Returns whether this is exactly a whole number. */
  public boolean isWhole() {
    return error == 0 && mayBeWhole();
  }

  /** Returns whether a whole number of ordinary size is within the error. */
  public boolean mayBeWhole() {
    DD rest = mantissa.subtract(Math.rint(lead()));
    return scale.hi() == 0 && Math.abs(rest.subtract(Math.rint(rest.hi())).hi()) <= 2 * error;
  }

  /** Returns this as a mere guess, whose error has no bound. */
  public Wide unbounded() {
    return new Wide(mantissa, scale, Double.POSITIVE_INFINITY);
  }

  /** Returns a bound on how far the error can move ln |this|. */
  public double logChange() {
    double share = relativeError();
    return share < 1 ? share / (1 - share) : Double.POSITIVE_INFINITY;
  }

  private boolean isZero() {
    return lead() == 0 && error == 0;
  }

  /** Returns a result that is not finite, which is sure only if its operands are. */
  private Wide special(double value, Wide other) {
    boolean isSure = Double.isFinite(error + other.error);
    return of(value, isSure ? 0 : Double.POSITIVE_INFINITY);
  }

  public Wide negate() {
    return new Wide(mantissa.negate(), scale, error);
  }

  public Wide abs() {
    return lead() < 0 ? negate() : this;
  }

  public Wide withError(double absolute) {
    return new Wide(mantissa, scale, Elementary.timesExp(absolute, -scale.hi()));
  }

  public Wide plus(double other) {
    return other == 0 ? this : plus(of(other));
  }

  public Wide minus(Wide other) {
    return plus(other.negate());
  }

  public Wide plus(Wide other) {
    if (!isFinite() || !other.isFinite()) {
      return special(lead() + other.lead(), other);
    }
    DD addend = other.mantissa;
    double carried = other.error;
    if (scale.hi() != other.scale.hi() || scale.lo() != other.scale.lo()) {
      double shift = other.scale.subtract(scale).hi();
      if (other.logSize() + shift > logSize() + 1) {
        return other.plus(this);
      }
      addend = DD.of(Elementary.timesExp(other.lead(), shift));
      carried =
          Elementary.timesExp(other.error, shift) + shiftRounding(shift) * Math.abs(addend.hi());
      carried += other.isZero() ? 0 : Double.MIN_VALUE;
    }
    // Only adding up the small parts rounds, and so only if there are two.
    double a = Math.abs(mantissa.lo());
    double b = Math.abs(addend.lo());
    double c = Rounding.ofSum(lead(), addend.hi());
    double small = a + b + c;
    DD sum = mantissa.add(addend);
    boolean exact = small == 0 || (a == 0 ? b == 0 || c == 0 : b == 0 && c == 0);
    return of(sum, scale, error + carried + (exact ? 0 : EPSILON * (small + Math.abs(sum.lo()))));
  }

  /** Returns the logarithm of the mantissa with its error, if that is known. */
  private double logSize() {
    return Math.log(Math.abs(lead()) + (error < Double.POSITIVE_INFINITY ? error : 0));
  }

  public Wide times(Wide other) {
    double a = lead();
    double b = other.lead();
    if (!isFinite() || !other.isFinite()) {
      return hasSureSign() && other.hasSureSign() ? special(a * b, other) : of(a * b).unbounded();
    }
    DD product = mantissa.multiply(other.mantissa);
    double lows = Math.abs(a * other.mantissa.lo()) + Math.abs(b * mantissa.lo());
    double rounding = lows == 0 ? 0 : EPSILON * (2 * lows + Math.abs(DD.ofProduct(a, b).lo()));
    double carried = Math.abs(a) * other.error + Math.abs(b) * error + error * other.error;
    // An error or a low part may underflow.
    boolean isExact =
        isZero()
            || other.isZero()
            || error + other.error + Math.abs(mantissa.lo()) + Math.abs(other.mantissa.lo()) == 0;
    double bound = isExact ? 0 : carried + rounding + Double.MIN_NORMAL;
    if (other.scale.hi() == 0) {
      return of(product, scale, bound);
    }
    DD sum = scale.add(other.scale);
    if (Math.abs(scale.hi()) + Math.abs(other.scale.hi()) < EXACT_SCALES
        || (sum.subtract(scale).equals(other.scale) && sum.subtract(other.scale).equals(scale))) {
      return of(product, sum, bound);
    }
    double above = sum.hi() + EPSILON * (Math.abs(scale.hi()) + Math.abs(other.scale.hi()));
    return Double.isFinite(above)
        ? of(DD.ZERO, DD.of(above), Math.abs(product.hi()) + bound)
        : ZERO.unbounded();
  }

  public Wide inverse() {
    if (lead() == 0 || !isFinite()) {
      return of(1 / lead(), error == 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    DD inverse = mantissa.reciprocal();
    double rounding =
        4 * EPSILON * (Math.abs(inverse.lo()) + Math.abs(mantissa.lo() / lead() / lead()));
    return of(inverse, scale.negate(), logChange() * Math.abs(inverse.hi()) + rounding);
  }

  /** Returns whether this is less than another; false if either is NaN. */
  public boolean isBelow(Wide other) {
    if (scale.hi() == 0 && other.scale.hi() == 0) {
      return lead() < other.lead()
          || (lead() == other.lead() && mantissa.lo() < other.mantissa.lo());
    }
    return withError(0).minus(other.withError(0)).lead() < 0;
  }
}
