package io.github.nearquad.numerics.math;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import org.apache.commons.numbers.core.DD;

/**
 * The number (mantissa ± error) × e^scale, which neither overflows nor underflows. Sums and
 * products keep 32 digits, so that 1 − x² is right next to 1, and the error is a running estimate
 * that tells when even those are used up.
 *
 * @param mantissa zero, not finite, or from 1e-140 to 1e140 in size
 * @param scale a whole number, and 0 for a number in the mantissa's own range
 * @param error the estimate, in the mantissa's units
 */
public record Wide(DD mantissa, DD scale, double error) {
  public static final Wide ZERO = of(0);
  public static final Wide ONE = of(1);

  /** Half a unit in a double's last place. */
  public static final double ROUNDING = 0x1p-53;

  private static final double LARGEST = 1e140;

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
      return exact ? of(rounded) : of(DD.from(value), DD.ZERO, Math.abs(rounded) * 0x1p-106);
    }
    return of(Precision.ofDigits(40).of(value));
  }

  /** Returns a number of any precision. */
  public static Wide of(Real value) {
    double log = value.signum() == 0 ? 0 : Math.rint(value.logAbs());
    double scale = Math.abs(log) < LOG_RANGE ? 0 : log;
    Real mantissa = scale == 0 ? value : value.times(Precision.ofDigits(40).of(-scale).exp());
    double high = mantissa.doubleValue();
    DD pair = DD.ofSum(high, mantissa.minus(high).doubleValue());
    return of(pair, DD.of(scale), ROUNDING * Math.abs(pair.lo()));
  }

  /** Brings the mantissa into its range, and drops a scale that is not needed. */
  public static Wide of(DD mantissa, DD scale, double error) {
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
        DD.of(moved), scale.subtract(shift), (error / size + 3 * ROUNDING) * Math.abs(moved));
  }

  /** Returns the leading part of the mantissa, which has the sign and is NaN if this is. */
  public double lead() {
    return mantissa.hi();
  }

  public double doubleValue() {
    return Elementary.timesExp(lead(), scale.hi());
  }

  public double logAbs() {
    return Math.log(Math.abs(lead())) + scale.hi();
  }

  /** Returns this over e^logUnit, for a whole logUnit. */
  public double over(double logUnit) {
    return Elementary.timesExp(lead(), scale.subtract(logUnit).hi());
  }

  /** Returns the error over e^logUnit. */
  public double errorOver(double logUnit) {
    return Elementary.timesExp(error, scale.hi() - logUnit);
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

  public boolean isWhole() {
    return scale.hi() == 0 && Math.abs(mantissa.subtract(Math.rint(lead())).hi()) <= 2 * error;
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
      return of(lead() + other.lead());
    }
    DD addend = other.mantissa;
    double carried = other.error;
    if (scale.hi() != other.scale.hi() || scale.lo() != other.scale.lo()) {
      double shift = other.scale.subtract(scale).hi();
      if (Math.log(Math.abs(other.lead()) + other.error) + shift
          > Math.log(Math.abs(lead()) + error) + 1) {
        return other.plus(this);
      }
      addend = DD.of(Elementary.timesExp(other.lead(), shift));
      carried = Elementary.timesExp(other.error, shift) + 3 * ROUNDING * Math.abs(addend.hi());
      carried += other.lead() == 0 ? 0 : Double.MIN_VALUE;
    }
    // With at most one low part, only a low part of the result can have been rounded.
    DD sum = mantissa.add(addend);
    double lows = Math.abs(mantissa.lo()) + Math.abs(addend.lo());
    double rounding =
        lows == 0 ? 0 : Math.abs(sum.lo()) + (mantissa.lo() * addend.lo() == 0 ? 0 : lows);
    return of(sum, scale, error + carried + ROUNDING * rounding);
  }

  public Wide times(Wide other) {
    double a = lead();
    double b = other.lead();
    if (!isFinite() || !other.isFinite()) {
      return of(a * b);
    }
    DD product = mantissa.multiply(other.mantissa);
    double lows = Math.abs(a * other.mantissa.lo()) + Math.abs(b * mantissa.lo());
    double rounding = lows == 0 ? 0 : ROUNDING * (2 * lows + Math.abs(product.lo()));
    double carried = Math.abs(a) * other.error + Math.abs(b) * error + error * other.error;
    return of(product, other.scale.hi() == 0 ? scale : scale.add(other.scale), carried + rounding);
  }

  public Wide inverse() {
    if (lead() == 0 || !isFinite()) {
      return of(1 / lead(), error == 0 || lead() != 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    DD inverse = mantissa.reciprocal();
    double rounding =
        4 * ROUNDING * (Math.abs(inverse.lo()) + Math.abs(mantissa.lo() / lead() / lead()));
    return of(inverse, scale.negate(), relativeError() * Math.abs(inverse.hi()) + rounding);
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
