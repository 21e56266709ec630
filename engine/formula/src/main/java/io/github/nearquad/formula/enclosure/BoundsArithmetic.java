package io.github.nearquad.formula.enclosure;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Functions of {@link Bounds}. Most are monotonic, so their values at the ends are the bounds. */
public final class BoundsArithmetic implements Arithmetic<Bounds> {

  private static final WideArithmetic POINT = WideArithmetic.INSTANCE;

  /** sin u / u falls up to 4.49, where it is least. */
  private static final double SINC_FALLS = 4.49;

  private static final double LEAST_SINC = -0.2173;

  private boolean hasRestricted;

  BoundsArithmetic() {}

  /** Returns whether some argument may have been outside its function's domain. */
  boolean hasRestricted() {
    return hasRestricted;
  }

  /** Returns the part of an argument that is in a function's domain, which starts at a number. */
  public Bounds restricted(Bounds a, double least) {
    hasRestricted |= a.low().isBelow(Wide.of(least));
    return a.from(least);
  }

  @Override
  public Bounds of(double exact) {
    return of(Wide.of(exact));
  }

  @Override
  public Bounds of(Wide value) {
    return new Bounds(value, value);
  }

  private static Bounds rising(Bounds a, UnaryOperator<Wide> function) {
    return new Bounds(function.apply(a.low()), function.apply(a.high()));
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
    if (a.low().lead() >= 0 && b.low().lead() >= 0) {
      return new Bounds(product(a.low(), b.low()), product(a.high(), b.high()));
    }
    return Bounds.between(product(a.low(), b.low()), product(a.high(), b.high()))
        .including(product(a.low(), b.high()))
        .including(product(a.high(), b.low()));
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
        : new Bounds(a.high().abs().inverse().abs(), a.low().abs().inverse().abs());
  }

  @Override
  public Bounds abs(Bounds a) {
    Bounds ends = Bounds.between(a.low().abs(), a.high().abs());
    return a.straddlesZero() ? ends.including(Wide.ZERO) : ends;
  }

  @Override
  public Bounds wholePower(Bounds a, int exponent) {
    return exponent < 0
        ? inverse(wholePower(a, -exponent))
        : rising(exponent % 2 == 0 ? abs(a) : a, u -> POINT.wholePower(u, exponent));
  }

  /** A negative number has whole powers only. */
  @Override
  public Bounds power(Bounds a, Bounds exponent) {
    boolean mayBeWhole = !floor(exponent).high().isBelow(exponent.low());
    if (a.low().lead() < 0 && mayBeWhole) {
      hasRestricted |= exponent.low().isBelow(exponent.high());
      return times(Bounds.of(-1, 1), power(abs(a), exponent));
    }
    return Arithmetic.super.power(a, exponent);
  }

  @Override
  public Bounds exp(Bounds a) {
    return new Bounds(exp(a.low(), -1), exp(a.high(), 1)).from(0);
  }

  /** Past the range of an exponent, the bound moves inwards to one that is in it. */
  private static Wide exp(Wide u, int side) {
    double log = u.doubleValue();
    if (u.scale().hi() == 0 || !(Math.abs(log) > 1)) {
      return POINT.exp(u);
    }
    double inRange = Math.copySign(Math.min(Math.abs(log) / Rounding.UP, 0.5 / TINY), log);
    double outer = Math.abs(log) < 0.5 / TINY ? log * Rounding.UP : log * Double.POSITIVE_INFINITY;
    return POINT.exp(Wide.of(log * side < 0 ? inRange : outer));
  }

  @Override
  public Bounds expm1(Bounds a) {
    return abs(a).high().doubleValue() < 1 ? rising(a, POINT::expm1) : Arithmetic.super.expm1(a);
  }

  @Override
  public Bounds log(Bounds a) {
    return rising(restricted(a, 0), POINT::log);
  }

  @Override
  public Bounds log1p(Bounds a) {
    return rising(restricted(a, -1), POINT::log1p);
  }

  @Override
  public Bounds sqrt(Bounds a) {
    return rising(restricted(a, 0), POINT::sqrt);
  }

  @Override
  public Bounds asinh(Bounds a) {
    return rising(a, POINT::asinh);
  }

  @Override
  public Bounds sin(Bounds a) {
    return wave(a, POINT::sin, 0.5);
  }

  @Override
  public Bounds cos(Bounds a) {
    return wave(a, POINT::cos, 0);
  }

  /** Takes the ends, and every crest and trough that may lie between; the first is at π × crest. */
  private Bounds wave(Bounds a, UnaryOperator<Wide> function, double crest) {
    double from = a.low().doubleValue() / Math.PI - crest;
    double to = a.high().doubleValue() / Math.PI - crest;
    double slack = 4 * EPSILON * (1 + Math.abs(from));
    if (to - from + slack > 2 || Double.isInfinite(from)) {
      return Bounds.of(-1, 1);
    }
    Bounds range = Bounds.between(function.apply(a.low()), function.apply(a.high()));
    for (double turn = Math.ceil(from - slack); turn <= to + slack; turn++) {
      range = range.including(Wide.of(turn % 2 == 0 ? 1 : -1));
    }
    return negate(negate(range.from(-1)).from(-1));
  }

  @Override
  public Bounds sinc(Bounds a) {
    Bounds size = abs(a);
    if (size.high().doubleValue() < SINC_FALLS) {
      return new Bounds(POINT.sinc(size.high()), POINT.sinc(size.low()));
    }
    return size.low().doubleValue() < 1 ? Bounds.of(LEAST_SINC, 1) : over(sin(size), size);
  }

  @Override
  public Bounds tanh(Bounds a) {
    return abs(a).high().doubleValue() < 1 ? rising(a, POINT::tanh) : Arithmetic.super.tanh(a);
  }

  @Override
  public Bounds atan(Bounds a) {
    return rising(a, POINT::atan);
  }

  @Override
  public Bounds apply(Special function, Bounds a) {
    return function instanceof SpecialEnclosures known ? known.on(this, a) : Bounds.ALL;
  }

  @Override
  public Bounds choose(Bounds test, Supplier<Bounds> above, Supplier<Bounds> otherwise) {
    if (test.isUndefined()) {
      return test;
    }
    if (test.low().lead() > 0 || test.high().lead() <= 0) {
      return (test.low().lead() > 0 ? above : otherwise).get();
    }
    Bounds a = above.get();
    Bounds b = otherwise.get();
    return a.isUndefined() ? b : b.isUndefined() ? a : a.including(b.low()).including(b.high());
  }

  @Override
  public Bounds sign(Bounds a) {
    return Bounds.of(Math.signum(a.low().lead()), Math.signum(a.high().lead()));
  }

  @Override
  public Bounds floor(Bounds a) {
    return rising(a, POINT::floor);
  }

  @Override
  public Bounds max(Bounds a, Bounds b) {
    return new Bounds(Bounds.larger(a.low(), b.low()), Bounds.larger(a.high(), b.high()));
  }
}
