package io.github.nearquad.real;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.math.BigIntegerMath;
import java.math.BigDecimal;
import java.util.List;

/** The exponential, the logarithm and Γ to any precision, all from one hypergeometric series. */
final class Transcendental {
  /** Covers the rounding of a long series, and the digits before the point of an exponent. */
  static final int GUARD_DIGITS = 16;

  private static final int MAX_TERMS = 4_000_000;
  private static final int MAX_FACTORIAL = 200;
  private static final double DIGITS_PER_BIT = Math.log10(2);

  private Transcendental() {}

  /** e^x = (e^(x / 2^m))^(2^m), where the series of the small argument is short. */
  static BigFloat exp(BigFloat x) {
    if (x.magnitude() > 40) {
      throw new ArithmeticException("the exponent " + x.doubleValue() + " is too large");
    }
    int halvings = (int) Math.max(0, x.magnitude() + (int) Math.sqrt(x.precision().bits()));
    Precision wide = x.precision().plus(halvings / 3);
    BigFloat power = series(List.of(), List.of(), x.widen(wide).scalb(-halvings)).value;
    for (int i = 0; i < halvings; i++) {
      power = power.times(power);
    }
    return power;
  }

  /** ln x = y + ln(1 + d), where y is the logarithm in double and d = x e^(−y) − 1 is tiny. */
  static BigFloat log(BigFloat x) {
    if (x.signum() <= 0) {
      throw new ArithmeticException("the logarithm needs a positive argument, not " + x);
    }
    Precision precision = x.precision();
    BigFloat one = BigFloat.from(1, precision);
    BigFloat y = BigFloat.from(x.logAbs(), precision);
    BigFloat d = x.times(exp(y.negate())).plus(one.negate());
    return y.plus(d.times(series(List.of(one, one), List.of(one.plus(one)), d.negate()).value));
  }

  /** Γ(a) ≈ γ(a, N) = N^a e^(−N) ₁F₁(1; a + 1; N) / a, with N past the integrand's reach. */
  static BigFloat gamma(BigFloat a) {
    if (a.signum() <= 0) {
      throw new ArithmeticException("gamma needs a positive argument, not " + a);
    }
    Precision precision = a.precision();
    BigFloat one = BigFloat.from(1, precision);
    double size = a.doubleValue();
    if (size <= MAX_FACTORIAL && a.minus(Math.rint(size)).signum() == 0) {
      return BigFloat.from(new BigDecimal(BigIntegerMath.factorial((int) size - 1)), precision);
    }
    double depth = precision.bits() * LN_2;
    BigFloat n = BigFloat.from(Math.ceil(size + depth + Math.sqrt(2 * size * depth)), precision);
    BigFloat sum = series(List.of(one), List.of(a.plus(one)), n).value;
    return exp(log(n).times(a).plus(n.negate())).times(sum).over(a);
  }

  static BigFloat hypergeometric(List<Real> a, List<Real> b, BigFloat z) {
    int digits = z.precision().digits();
    for (int extra = 0; ; ) {
      Sum sum = series(a, b, z.widen(z.precision().plus(extra)));
      double lost = (sum.largestTerm - sum.value.magnitude()) * DIGITS_PER_BIT;
      double allForZero = 2 * (sum.largestTerm * DIGITS_PER_BIT + digits);
      if (lost <= extra + GUARD_DIGITS / 2.0 || extra >= allForZero) {
        return sum.value;
      }
      extra = (int) Math.ceil(Math.min(2 * lost, allForZero));
    }
  }

  private record Sum(BigFloat value, long largestTerm) {}

  /** Keeps the term and the sum over one denominator, so that the loop never divides. */
  private static Sum series(List<Real> a, List<Real> b, BigFloat z) {
    Precision precision = z.precision();
    BigFloat term = BigFloat.from(1, precision);
    BigFloat sum = term;
    BigFloat denominator = term;
    long largest = 0;
    for (int k = 0; k < MAX_TERMS; k++) {
      BigFloat index = BigFloat.from(k, precision);
      BigFloat up = z;
      for (Real parameter : a) {
        up = up.times(index.plus(parameter));
      }
      BigFloat down = BigFloat.from(k + 1, precision);
      for (Real parameter : b) {
        down = down.times(index.plus(parameter));
      }
      term = term.times(up);
      sum = sum.times(down).plus(term);
      denominator = denominator.times(down);
      long size = term.magnitude() - denominator.magnitude();
      largest = Math.max(largest, size);
      if (size < largest - precision.bits() && up.magnitude() <= down.magnitude()) {
        return new Sum(sum.over(denominator), largest);
      }
    }
    throw new ArithmeticException("a hypergeometric series at " + z + " does not converge");
  }
}
