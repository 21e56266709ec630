package io.github.nearquad.real;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * An immutable real number that rounds every operation to its own {@link Precision}.
 *
 * <p>An operation without a real result gives NaN or an infinity in {@link Precision#DOUBLE} and
 * {@link Precision#DOUBLE_DOUBLE}, and throws {@link ArithmeticException} in other precisions. The
 * transcendental functions are right to a few units in the last place, and throw in any precision
 * outside their domain.
 */
public abstract sealed class Real permits IeeeDouble, DoubleDouble, BigFloat {
  Real() {}

  /** Returns the precision that results are rounded to. */
  public abstract Precision precision();

  /** Returns {@code this + other}. */
  public abstract Real plus(Real other);

  /** Returns {@code this + other}. */
  public final Real plus(double other) {
    return plus(precision().of(other));
  }

  /** Returns {@code this − other}. */
  public final Real minus(Real other) {
    return plus(other.negate());
  }

  /** Returns {@code this − other}. */
  public final Real minus(double other) {
    return plus(-other);
  }

  /** Returns {@code this × other}. */
  public abstract Real times(Real other);

  /** Returns {@code this × other}. */
  public final Real times(double other) {
    return times(precision().of(other));
  }

  /** Returns {@code this / other}. */
  public abstract Real over(Real other);

  /** Returns {@code this / other}. */
  public final Real over(double other) {
    return over(precision().of(other));
  }

  /** Returns {@code −this}. */
  public abstract Real negate();

  /** Returns the absolute value. */
  public final Real abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Returns {@code this²}. */
  public final Real square() {
    return times(this);
  }

  /** Returns the square root. */
  public abstract Real sqrt();

  /** Returns e to this power. */
  public final Real exp() {
    return precision().of(Transcendental.exp(guarded()));
  }

  /** Returns the natural logarithm of this positive number. */
  public final Real log() {
    return precision().of(Transcendental.log(guarded()));
  }

  /** Returns this positive number to a power. */
  public final Real pow(Real power) {
    return precision().of(Transcendental.exp(Transcendental.log(guarded()).times(power)));
  }

  /** Returns Γ of this positive number. */
  public final Real gamma() {
    return precision().of(Transcendental.gamma(guarded()));
  }

  /**
   * Returns pFq(a; b; z) = Σ (a₁)ₖ…(a_p)ₖ / ((b₁)ₖ…(b_q)ₖ) zᵏ / k! in the precision of z, by its
   * series, with as many extra digits as the terms cancel.
   *
   * @throws ArithmeticException if the series does not converge in a few million terms
   */
  public static Real hypergeometric(List<Real> a, List<Real> b, Real z) {
    return z.precision().of(Transcendental.hypergeometric(a, b, z.guarded()));
  }

  /** Returns −1, 0 or 1; 0 for NaN too. */
  public abstract int signum();

  /** Returns whether this is neither infinite nor NaN. */
  public abstract boolean isFinite();

  /** Returns the nearest double, which may be zero or infinite. */
  public abstract double doubleValue();

  /** Returns ln |this| as a double, also where the number itself leaves a double's range. */
  public final double logAbs() {
    double value = Math.abs(doubleValue());
    boolean inRange = value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
    return inRange || signum() == 0 || !isFinite() ? Math.log(value) : guarded().roughLog();
  }

  /** Returns this finite number rounded to significant decimal digits. */
  public final BigDecimal toDecimal(int digits) {
    return widen(precision().plus(digits + 5)).decimal().round(new MathContext(digits));
  }

  @Override
  public final String toString() {
    return isFinite() ? toDecimal(precision().digits()).toString() : String.valueOf(doubleValue());
  }

  abstract BigFloat widen(Precision precision);

  private BigFloat guarded() {
    return widen(precision().plus(Transcendental.GUARD_DIGITS));
  }
}
