package io.github.nearquad.formula.enclosure;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;

/** Functions of {@link Bounds}s. Most are monotonic, so their values at the ends are the bounds. */
enum BoundsArithmetic implements Arithmetic<Bounds> {
  INSTANCE;

  private static final WideArithmetic POINT = WideArithmetic.INSTANCE;

  /** Where Γ is least on the positive axis. */
  private static final double TROUGH = 1.4616321449683622;

  @Override
  public Bounds of(double exact) {
    return point(Wide.of(exact));
  }

  @Override
  public Bounds constant(Node.Constant constant) {
    return point(constant.wide());
  }

  @Override
  public Bounds pi() {
    return point(POINT.pi());
  }

  private static Bounds point(Wide value) {
    return new Bounds(value, value);
  }

  @Override
  public Bounds plus(Bounds a, Bounds b) {
    Bounds sum = new Bounds(a.low().plus(b.low()), a.high().plus(b.high()));
    return sum.isUndefined() && !a.isUndefined() && !b.isUndefined() ? Bounds.ALL : sum;
  }

  @Override
  public Bounds negate(Bounds a) {
    return new Bounds(a.high().negate(), a.low().negate());
  }

  @Override
  public Bounds times(Bounds a, Bounds b) {
    if (a.isUndefined() || b.isUndefined()) {
      return of(Double.NaN);
    }
    Bounds like = Bounds.between(product(a.low(), b.low()), product(a.high(), b.high()));
    return a.low().lead() >= 0 && b.low().lead() >= 0
        ? like
        : like.including(product(a.low(), b.high())).including(product(a.high(), b.low()));
  }

  /** An infinite bound stands for a finite value, so zero times it is zero. */
  private static Wide product(Wide a, Wide b) {
    return a.lead() == 0 || b.lead() == 0 ? Wide.ZERO : a.times(b);
  }

  @Override
  public Bounds inverse(Bounds a) {
    if (a.straddlesZero()) {
      return Bounds.ALL;
    }
    return a.low().lead() < 0
        ? negate(inverse(negate(a)))
        : new Bounds(a.high().inverse().abs(), a.low().inverse().abs());
  }

  @Override
  public Bounds abs(Bounds a) {
    Bounds ends = Bounds.between(a.low().abs(), a.high().abs());
    return a.straddlesZero() ? ends.including(Wide.ZERO) : ends;
  }

  @Override
  public Bounds wholePower(Bounds a, int exponent) {
    if (exponent < 0) {
      return inverse(wholePower(a, -exponent));
    }
    Bounds base = exponent % 2 == 0 ? abs(a) : a;
    return new Bounds(
        POINT.wholePower(base.low(), exponent), POINT.wholePower(base.high(), exponent));
  }

  /** A negative number has whole powers. */
  @Override
  public Bounds power(Bounds a, Bounds exponent) {
    return a.high().lead() < 0
        ? times(Bounds.of(-1, 1), power(negate(a), exponent))
        : Arithmetic.super.power(a, exponent);
  }

  @Override
  public Bounds exp(Bounds a) {
    return new Bounds(POINT.exp(a.low()), POINT.exp(a.high()));
  }

  @Override
  public Bounds log(Bounds a) {
    return new Bounds(POINT.log(a.clipped().low()), POINT.log(a.high()));
  }

  @Override
  public Bounds sqrt(Bounds a) {
    return new Bounds(POINT.sqrt(a.clipped().low()), POINT.sqrt(a.high()));
  }

  @Override
  public Bounds sin(Bounds a) {
    return wave(a, POINT.sin(a.low()), POINT.sin(a.high()), Math.PI / 2);
  }

  @Override
  public Bounds cos(Bounds a) {
    return wave(a, POINT.cos(a.low()), POINT.cos(a.high()), 0);
  }

  private static Bounds wave(Bounds a, Wide atLow, Wide atHigh, double crest) {
    double from = (a.low().doubleValue() - crest) / Math.PI;
    double to = (a.high().doubleValue() - crest) / Math.PI;
    if (to - from > 2 || Math.abs(from) > 1e13) {
      return Bounds.of(-1, 1);
    }
    Bounds range = Bounds.between(atLow, atHigh);
    for (double turn = Math.ceil(from); turn <= to; turn++) {
      range = range.including(Wide.of(turn % 2 == 0 ? 1 : -1));
    }
    return range;
  }

  @Override
  public Bounds sinc(Bounds a) {
    Bounds size = abs(a);
    if (size.high().doubleValue() < 4) {
      return new Bounds(POINT.sinc(size.high()), POINT.sinc(size.low()));
    }
    return size.low().doubleValue() < 1 ? Bounds.of(-0.22, 1) : over(sin(size), size);
  }

  @Override
  public Bounds atan(Bounds a) {
    return new Bounds(POINT.atan(a.low()), POINT.atan(a.high()));
  }

  @Override
  public Bounds erfc(Bounds a) {
    return new Bounds(POINT.erfc(a.high()), POINT.erfc(a.low()));
  }

  @Override
  public Bounds logGamma(Bounds a) {
    if (a.low().lead() < 0) {
      return a.high().doubleValue() < 1
          ? minus(log(over(pi(), abs(sin(times(pi(), a))))), logGamma(minus(of(1), a)))
          : Bounds.ALL;
    }
    Bounds ends = Bounds.between(POINT.logGamma(a.low()), POINT.logGamma(a.high()));
    boolean turns = a.low().doubleValue() < TROUGH && a.high().doubleValue() > TROUGH;
    return turns ? ends.including(POINT.logGamma(Wide.of(TROUGH))) : ends;
  }

  /** J_ν is monotonic up to its first turn, and past that within Landau's 0.786 / ∛u. */
  @Override
  public Bounds bessel(Node.Bessel call, Bounds a) {
    double nu = call.function().order();
    Bounds u = nu == Math.rint(nu) ? abs(a) : a.clipped();
    double from = u.low().doubleValue();
    double to = u.high().doubleValue();
    Bounds ends = Bounds.between(POINT.bessel(call, u.low()), POINT.bessel(call, u.high()));
    if (to > Math.max(nu, 0.5) || ends.isUndefined()) {
      double far = Math.min(0.8 / Math.cbrt(from), from > 2 * nu + 2 ? 0.9 / Math.sqrt(from) : 1);
      double bound = nu < 0 && from < 2 ? Math.max(1, Math.exp(ends.logLargest())) : far;
      double slack = (to - from) * (from < 2 ? 2 + 1 / from : 2) * bound;
      ends = slack < bound ? plus(ends, Bounds.of(-slack, slack)) : Bounds.of(-bound, bound);
    }
    return a.low().lead() < 0 && nu % 2 == 1 ? times(sign(a), ends) : ends;
  }

  @Override
  public Bounds sign(Bounds a) {
    // A zero at one end is a single point, which no integral sees.
    double low = Math.signum(a.low().lead());
    double high = Math.signum(a.high().lead());
    return Bounds.of(low == 0 ? high : low, high == 0 ? low : high);
  }

  @Override
  public Bounds floor(Bounds a) {
    return new Bounds(POINT.floor(a.low()), POINT.floor(a.high()));
  }

  @Override
  public Bounds max(Bounds a, Bounds b) {
    return new Bounds(POINT.max(a.low(), b.low()), POINT.max(a.high(), b.high()));
  }
}
