package io.github.nearquad.provider.perturbed;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * ∫ x^(s−1) / (e^(x−η) + 1) dx = −Γ(s) Li_s(−e^η) for s = α + 1, α + 2, …, to any precision.
 *
 * <p>Expanding the denominator gives alternating series over j ≥ 1 whose terms are moments of a
 * measure on (0, 1). The weights of Cohen, Rodriguez Villegas and Zagier (2000) sum such a series
 * to 0.76 digits a term.
 */
final class FermiIntegrals {
  /** For η &gt; 0 the time grows as the fourth power of the digits; this takes a minute or two. */
  private static final int MAX_DIGITS_FOR_POSITIVE_ETA = 1200;

  private FermiIntegrals() {}

  static Real[] of(BigDecimal alpha, BigDecimal eta, int count, Precision precision) {
    Precision wide = Precision.ofDigits(precision.digits() + 10);
    BigDecimal s = alpha.add(BigDecimal.ONE);
    Real[] sums =
        eta.signum() > 0 ? split(s, wide.of(eta), count) : direct(wide.of(s), wide.of(eta), count);
    return Arrays.stream(sums).map(precision::of).toArray(Real[]::new);
  }

  /** Γ(s) Σ (−1)^(j+1) e^(jη) / j^s. */
  private static Real[] direct(Real s, Real eta, int count) {
    Precision precision = s.precision();
    Real[] weights = alternatingWeights(precision);
    Real[] sums = precision.zeros(count);
    Real z = eta.exp();
    Real power = z;
    for (int j = 1; j <= weights.length; j++) {
      Real term = weights[j - 1].times(power).over(precision.of(j).pow(s));
      for (int k = 0; k < count; k++) {
        sums[k] = sums[k].plus(term);
        term = term.over(j);
      }
      power = power.times(z);
    }
    Real gamma = s.gamma();
    for (int k = 0; k < count; k++) {
      sums[k] = sums[k].times(gamma);
      gamma = gamma.times(s.plus(k));
    }
    return sums;
  }

  /**
   * Split at x = η, the integral is η^s (1/s + Σ (−1)^(j+1) (b(jη) − a(jη))), where a(y) and b(y)
   * are ∫ t^(s−1) e^(−y |t − 1|) dt below and above t = 1. Both rise in s by parts.
   */
  private static Real[] split(BigDecimal firstOrder, Real eta, int count) {
    Precision precision = eta.precision();
    if (precision.digits() > MAX_DIGITS_FOR_POSITIVE_ETA) {
      throw new AccuracyException(
          "for eta > 0 the moments of fermi-dirac are limited to "
              + MAX_DIGITS_FOR_POSITIVE_ETA
              + " working digits; lower n or the digits, or use a solver that works from samples");
    }
    int steps = firstOrder.setScale(0, RoundingMode.CEILING).intValue() - 1;
    Tails tails = new Tails(firstOrder.subtract(BigDecimal.valueOf(steps)), precision);
    Real[] weights = alternatingWeights(precision);
    Real[] sums = precision.zeros(count);
    for (int j = 1; j <= weights.length; j++) {
      Real y = eta.times(j);
      Real inverse = precision.of(1).over(y);
      Real below = tails.below(y);
      Real above = tails.above(y);
      for (int k = -steps; k < count; k++) {
        if (k >= 0) {
          sums[k] = sums[k].plus(weights[j - 1].times(above.minus(below)));
        }
        Real s = tails.s.plus(k + steps);
        below = below.times(s).negate().plus(1).times(inverse);
        above = above.times(s).plus(1).times(inverse);
      }
    }
    Real s = precision.of(firstOrder);
    Real power = eta.pow(s);
    for (int k = 0; k < count; k++) {
      sums[k] = sums[k].plus(precision.of(1).over(s.plus(k))).times(power);
      power = power.times(eta);
    }
    return sums;
  }

  /**
   * a(y) and b(y) for 0 &lt; s ≤ 1: by series in y, or in 1/y once e^(−y) is below the precision.
   */
  private static final class Tails {
    final Real s;
    private final Real wideOrder;
    private final Real wideGamma;
    private final double large;

    Tails(BigDecimal order, Precision precision) {
      s = precision.of(order);
      large = (precision.digits() + 40) * Math.log(10);
      wideOrder = Precision.ofDigits(2 * precision.digits() + 50).of(order);
      wideGamma = wideOrder.gamma();
    }

    Real below(Real y) {
      if (y.doubleValue() > large) {
        return asymptotic(y);
      }
      return Real.hypergeometric(List.of(s), List.of(s.plus(1)), y).over(y.exp().times(s));
    }

    Real above(Real y) {
      if (y.doubleValue() > large) {
        return asymptotic(y.negate()).negate();
      }
      // The two terms cancel by e^y.
      int digits = y.precision().digits() + (int) (y.doubleValue() / Math.log(10)) + 5;
      Real wide = Precision.ofDigits(digits).of(y);
      Real series =
          Real.hypergeometric(List.of(wide.precision().of(1)), List.of(wideOrder.plus(1)), wide);
      Real whole = wide.minus(wide.log().times(wideOrder)).exp().times(wideGamma);
      return y.precision().of(whole.minus(series.over(wideOrder)));
    }

    private Real asymptotic(Real y) {
      Real one = y.precision().of(1);
      return Real.hypergeometric(List.of(one, one.minus(s)), List.of(), one.over(y)).over(y);
    }
  }

  /** Returns w_j such that Σ w_j a_j ≈ Σ (−1)^j a_j, from the coefficients of T_m(1 + 2t). */
  private static Real[] alternatingWeights(Precision precision) {
    int m = (int) (1.31 * precision.digits()) + 2;
    Real[] tails = precision.zeros(m + 1);
    Real coefficient = precision.of(1);
    for (int i = m; i > 0; i--) {
      tails[i - 1] = tails[i].plus(coefficient);
      coefficient = coefficient.times(i * (i - 0.5)).over((m + i - 1.0) * (m - i + 1));
    }
    Real total = tails[0].plus(coefficient);
    Real[] weights = new Real[m];
    Arrays.setAll(weights, j -> tails[j].over(j % 2 == 0 ? total : total.negate()));
    return weights;
  }
}
