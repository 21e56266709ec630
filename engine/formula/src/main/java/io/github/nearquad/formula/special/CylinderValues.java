package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.numerics.math.Wide;

/**
 * A {@link CylinderFunction} at a point above 0, at any size. K and Y of an order μ from −½ to ½
 * come from the series and the recurrence of Temme (J. Comput. Phys. 19, 324 and 21, 343), and are
 * stable upwards in the order. I follows from its Wronskian with K.
 */
final class CylinderValues {
  private static final WideArithmetic WIDE = WideArithmetic.INSTANCE;

  /** Up to here, the series loses less than a digit. */
  private static final double SERIES = 1;

  /** Its terms fall as 1 / (4ᵏ k!²). */
  private static final int SERIES_TERMS = 10;

  /**
   * The terms of the recurrence fall as e^(−2√(nx)) at the least, and so to e^−40 at n = this / x.
   * For a large x they fall as n! / (2x)ⁿ, for which there are some to spare.
   */
  private static final double TERMS_TIMES_X = 400;

  private static final int SPARE_TERMS = 14;

  /** The tails of Perron's fraction contract by a half or more at each step. */
  private static final int PERRON_TERMS = 64;

  /** From here on, the fractions have reached their limits. */
  private static final double HUGE = 1e100;

  /** The error as measured against mpmath, in ε of the amplitude. */
  private static final double ULPS = 12;

  private final CylinderFunction function;
  private final boolean isY;
  private final double mu;
  private final Wide x;

  /** The function of an order, and of the next. */
  private record Pair(Wide value, Wide next) {}

  private final Pair pair;

  /** Works it out at a finite point, whose error is left aside. */
  CylinderValues(CylinderFunction function, Wide at) {
    this.function = function;
    isY = function.kind() == CylinderFunction.Kind.Y;
    mu = function.mu().doubleValue();
    x = at.withError(0);
    Pair risen = risen(x.doubleValue() <= SERIES ? series() : fraction());
    pair = function.kind() == CylinderFunction.Kind.I ? byWronskian(risen) : risen;
  }

  /** Returns the value, with what the error of its argument adds. */
  static Wide of(CylinderFunction function, Wide a) {
    double nu = function.order();
    if (!(a.lead() > 0 && a.isFinite())) {
      double atZero =
          switch (function.kind()) {
            case Y -> Double.NEGATIVE_INFINITY;
            case I -> nu == 0 ? 1 : 0;
            case K -> Double.POSITIVE_INFINITY;
          };
      return Wide.of(
          a.lead() == 0 ? atZero : a.lead() > 0 ? 0 : Double.NaN,
          a.hasSureSign() ? 0 : Double.POSITIVE_INFINITY);
    }
    CylinderValues values = new CylinderValues(function, a);
    double change = a.error() == 0 ? 0 : a.relativeError() * values.rate();

    double share = ULPS * EPSILON + (change < 0.5 ? 2 * change : Double.POSITIVE_INFINITY);
    return values.value().plus(values.amplitude().times(Wide.of(0, share)));
  }

  Wide value() {
    return pair.value.withError(0);
  }

  /** Returns the function of the next order. */
  Wide next() {
    return pair.next.withError(0);
  }

  /** Returns the modulus, or for Y a size that is not small at a zero. */
  Wide amplitude() {
    return (isY && x.doubleValue() > Math.max(0.5, function.order())
            ? value().abs().plus(pair.next.abs())
            : value().abs())
        .withError(0);
  }

  /** Returns a bound on the derivative by ln x, over the amplitude. */
  private double rate() {
    return function.order() + 1 + (isY ? 2 * x.doubleValue() : 0);
  }

  /** Temme's series, in which Y has signs that alternate and one more term. */
  private Pair series() {
    Wide half = x.times(Wide.of(0.5));
    Wide grown = WIDE.power(half, function.mu().negate());
    Wide log = WIDE.log(half).negate();
    double sigma = mu * log.doubleValue();
    Wide sinhOverMu =
        Math.abs(sigma) < 1
            ? log.times(Wide.of(sigma == 0 ? 1 : Math.sinh(sigma) / sigma))
            : grown.minus(grown.inverse()).times(Wide.of(2 * mu).inverse());
    Wide f =
        grown
            .plus(grown.inverse())
            .times(Wide.of(function.gamma1() / 2))
            .plus(sinhOverMu.times(Wide.of(function.gamma2())))
            .times(Wide.of(mu == 0 ? 1 : Math.PI * mu / Math.sin(Math.PI * mu)));
    Wide p = grown.times(Wide.of(0.5 / (function.gamma2() - mu * function.gamma1())));
    Wide q = grown.inverse().times(Wide.of(0.5 / (function.gamma2() + mu * function.gamma1())));
    Wide extra = Wide.of(isY && mu != 0 ? 2 * Math.pow(Math.sin(Math.PI * mu / 2), 2) / mu : 0);
    Wide step = half.times(isY ? half.negate() : half);
    Wide value = Wide.ZERO;
    Wide next = Wide.ZERO;
    for (int k = 0; k < SERIES_TERMS; k++) {
      Wide g = f.plus(extra.times(q));
      value = value.plus(g);
      next = next.plus(p.minus(g.times(Wide.of(k))));
      double n = k + 1;
      f =
          f.times(Wide.of(n))
              .plus(p)
              .plus(q)
              .times(step)
              .times(Wide.of(1 / (n * (n * n - mu * mu))));
      p = p.times(step).times(Wide.of(1 / (n * (n - mu))));
      q = q.times(step).times(Wide.of(1 / (n * (n + mu))));
    }
    Wide factor = isY ? Wide.PI.inverse().times(Wide.of(-2)) : WIDE.exp(x);
    return new Pair(value.times(factor), next.times(factor).times(half.inverse()));
  }

  /**
   * e^z K_μ(z) = √(π / 2z) / S, from Temme's backward recurrence. At z = −ix that is the Hankel
   * function J + iY.
   */
  private Pair fraction() {
    double size = Math.min(HUGE, x.doubleValue());
    double zReal = isY ? 0 : size;
    double zImaginary = isY ? -size : 0;
    double ratioReal = 0;
    double ratioImaginary = 0;
    double sumReal = 1;
    double sumImaginary = 0;
    for (double n = Math.ceil(TERMS_TIMES_X / size) + SPARE_TERMS; n > 0; n--) {
      double real = 2 * (zReal + n) - (n + 1) * ratioReal;
      double imaginary = 2 * zImaginary - (n + 1) * ratioImaginary;
      double scale = (n - 0.5 - mu) * (n - 0.5 + mu) / (n * (real * real + imaginary * imaginary));
      ratioReal = scale * real;
      ratioImaginary = -scale * imaginary;
      double before = sumReal;
      sumReal = 1 + ratioReal * before - ratioImaginary * sumImaginary;
      sumImaginary = ratioReal * sumImaginary + ratioImaginary * before;
    }
    double rise = (mu + 0.5 - ratioReal) / size;
    Wide root = WIDE.sqrt(Wide.PI.times(Wide.of(0.5)).times(x.inverse()));
    if (!isY) {
      Wide value = root.times(Wide.of(1 / sumReal));
      return new Pair(value, value.times(Wide.ONE.plus(rise)));
    }
    Wide phase = x.minus(Wide.PI.times(Wide.of(mu / 2).plus(0.25)));
    Wide lead =
        root.times(Wide.PI.inverse())
            .times(Wide.of(2 / (sumReal * sumReal + sumImaginary * sumImaginary)));
    double cos = WIDE.cos(phase).doubleValue();
    double sin = WIDE.sin(phase).doubleValue();
    double j = cos * sumReal + sin * sumImaginary;
    double y = sin * sumReal - cos * sumImaginary;
    return new Pair(
        lead.times(Wide.of(y)), lead.times(Wide.of(y * rise - j * (1 + ratioImaginary / size))));
  }

  private Pair risen(Pair first) {
    Wide twoOverX = x.inverse().times(Wide.of(2));
    Wide value = first.value.withError(0);
    Wide next = first.next.withError(0);
    for (int k = 1; k <= Math.rint(function.order()); k++) {
      Wide after =
          next.times(twoOverX).times(function.mu().plus(k)).plus(isY ? value.negate() : value);
      value = next;
      next = after.withError(0);
    }
    return new Pair(value, next);
  }

  /** I_ν (K_{ν+1} + ρ K_ν) = 1 / x, with ρ = I_{ν+1} / I_ν from Perron's continued fraction. */
  private Pair byWronskian(Pair k) {
    double size = Math.min(HUGE, x.doubleValue());
    double twice = 2 * function.order() + 2;
    double tail = 0;
    for (int n = PERRON_TERMS; n > 0; n--) {
      tail = (twice + 2 * n - 1) * size / (twice + n + 2 * size - tail);
    }
    Wide ratio = Wide.of(size / (twice + size - tail));
    Wide value = k.next.plus(ratio.times(k.value)).times(x).inverse();
    return new Pair(value, value.times(ratio));
  }
}
