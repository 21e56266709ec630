package io.github.nearquad.formula.enclosure;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.Supplier;

/**
 * Functions of {@link Disc}s, each from its Taylor series at the centre and a bound on the rest.
 */
public enum DiscArithmetic implements Arithmetic<Disc> {
  STRICT,
  WITHOUT_WAVES;

  /** Up to this size, an argument is in the first terms of its function's series at 0. */
  private static final double SMALL = 0.5;

  /**
   * Below this, the square that such a series leaves out is less than forming 1 + u would round.
   */
  private static final double TINY_ARGUMENT = 1e-5;

  /**
   * A phase whose other terms are within 1 and this share of its slope, which is rounding, has a
   * steady frequency.
   */
  private static final double STEADY = 1e-9;

  @Override
  public Disc of(double exact) {
    return Disc.of(Taylor.of(exact));
  }

  @Override
  public Disc of(Wide value) {
    return new Disc(
        Taylor.near(value.scale().hi(), Math.abs(value.scale().lo())),
        Taylor.near(value.lead(), (Math.abs(value.mantissa().lo()) + value.error()) * Rounding.UP));
  }

  @Override
  public Disc plus(Disc a, Disc b) {
    if (a.exponent.isZero() && b.exponent.isZero()) {
      return Disc.of(a.factor.plus(b.factor));
    }
    if (a.factor.isZero() || b.factor.isZero()) {
      return a.factor.isZero() ? b : a;
    }
    double first = a.logLargest();
    double second = b.logLargest();
    if (Math.max(first, second) == Double.POSITIVE_INFINITY) {
      return Disc.UNKNOWN;
    }
    Disc large = a.logTypical() < b.logTypical() ? b : a;
    Disc small = a.logTypical() < b.logTypical() ? a : b;
    Taylor share = new Disc(small.exponent.plus(large.exponent.negate()), small.factor).flat();
    // A share that is mostly unknown would tell less than the two bounds do.
    return share.radius() < 4 * large.factor.largest()
        ? new Disc(large.exponent, large.factor.plus(share))
        : Disc.bounded(Math.max(first, second) + LN_2, large.logTypical());
  }

  @Override
  public Disc negate(Disc a) {
    return new Disc(a.exponent, a.factor.negate());
  }

  @Override
  public Disc times(Disc a, Disc b) {
    return new Disc(
        a.exponent.isZero()
            ? b.exponent
            : b.exponent.isZero() ? a.exponent : a.exponent.plus(b.exponent),
        a.factor.times(b.factor));
  }

  @Override
  public Disc inverse(Disc a) {
    return new Disc(a.exponent.negate(), a.factor.inverse());
  }

  private static Taylor logOfSize(Taylor u) {
    return (u.centre() < 0 ? u.negate() : u).log();
  }

  /** A high power of a factor without zeros goes into the exponent, which keeps it free of them. */
  @Override
  public Disc wholePower(Disc a, int exponent) {
    if (Math.abs(exponent) > 2
        && Math.abs(exponent) * a.factor.spread() > SMALL * Math.abs(a.factor.centre())
        && a.factor.spread() < 0.9 * Math.abs(a.factor.centre())) {
      return new Disc(
          a.exponent.plus(logOfSize(a.factor)).times(Taylor.of(exponent)),
          Taylor.of(a.factor.centre() < 0 && exponent % 2 != 0 ? -1 : 1));
    }
    return Arithmetic.super.wholePower(a, exponent);
  }

  @Override
  public Disc power(Disc a, Disc exponent) {
    Taylor p = exponent.flat();
    if (p.spread() == 0 && p.centre() == (int) p.centre()) {
      return wholePower(a, (int) p.centre());
    }
    return a.factor.isZero() && p.centre() > p.spread() ? a : Arithmetic.super.power(a, exponent);
  }

  @Override
  public Disc exp(Disc a) {
    Taylor u = a.flat();
    return u.largest() < SMALL ? Disc.of(u.exp()) : new Disc(u, Taylor.ONE);
  }

  @Override
  public Disc expm1(Disc a) {
    Taylor u = a.flat();
    return isNearZero(u) ? nearZero(a, u, 0.5, 0) : Arithmetic.super.expm1(a);
  }

  @Override
  public Disc log(Disc a) {
    return Disc.of(a.exponent.plus(a.factor.log()));
  }

  @Override
  public Disc log1p(Disc a) {
    Taylor u = a.flat();
    return isNearZero(u) ? nearZero(a, u, -0.5, 0) : Arithmetic.super.log1p(a);
  }

  /** The series at 0 serves unless what it leaves out is more than the argument's own spread. */
  private static boolean isNearZero(Taylor u) {
    double size = u.largest();
    return size < SMALL && (size < TINY_ARGUMENT || size * size * size < u.spread());
  }

  /**
   * Returns u (1 + first × u + second × u² + …) with its relative accuracy, where what is not given
   * is at most a third in each term.
   */
  private static Disc nearZero(Disc a, Taylor u, double first, double second) {
    double size = u.largest();
    Taylor series =
        Taylor.ONE.plus(u.times(Taylor.of(first).plus(u.times(Taylor.near(second, EPSILON)))));
    return new Disc(
        a.exponent,
        a.factor.times(
            series.widened(
                (second == 0 ? size * size : size * size * size * size) / (3 * (1 - size)))));
  }

  @Override
  public Disc sin(Disc a) {
    Taylor u = a.flat();
    return isNearZero(u)
        ? nearZero(a, u, 0, -1.0 / 6)
        : wave(u, Math.sin(u.centre()), Math.cos(u.centre()));
  }

  @Override
  public Disc cos(Disc a) {
    Taylor u = a.flat();
    return wave(u, Math.cos(u.centre()), -Math.sin(u.centre()));
  }

  /** No derivative is above 1 on the axis, and |sin(x + iy)| ≤ e^|y|. */
  private Disc wave(Taylor u, double value, double slope) {
    if (isSteadyWave(u)) {
      return of(value);
    }
    return u.spread() < Taylor.WIDE
        ? Disc.of(u.compose(value, slope, -value / 2, u.exponentialRest()))
        : Disc.bounded(u.spread(), 0);
  }

  public boolean isSteadyWave(Taylor phase) {
    double slope = Math.abs(phase.slope());
    return this == WITHOUT_WAVES
        && slope > 1
        && Math.abs(phase.curve()) + phase.radius() < 1 + STEADY * slope;
  }

  /** It is the mean of cos(us) over s from 0 to 1. */
  @Override
  public Disc sinc(Disc a) {
    Taylor u = a.flat();
    if (isNearZero(u)) {
      return nearZero(of(1), u, 0, -1.0 / 6);
    }
    if (a.logLeast() > Math.log(SMALL / 4)) {
      return over(sin(a), a);
    }
    double value = u.centre() == 0 ? 1 : Math.sin(u.centre()) / u.centre();
    return u.spread() < Taylor.WIDE
        ? Disc.of(Taylor.near(value, (Math.expm1(u.spread()) / 2 + 2 * EPSILON) * Rounding.UP))
        : Disc.bounded(u.spread(), -Math.log1p(Math.abs(u.centre())));
  }

  /** Its k-th coefficient at c is at most 1 / (k |c − i|ᵏ). */
  @Override
  public Disc atan(Disc a) {
    if (a.logLeast() > LN_2) {
      return minus(times(pi(), of(a.sign() / 2)), atan(inverse(a)));
    }
    Taylor u = a.flat();
    if (isNearZero(u)) {
      return nearZero(a, u, 0, -1.0 / 3);
    }
    double c = u.centre();
    double slope = 1 / (1 + c * c);
    return Disc.of(
        u.compose(
            Math.atan(c),
            slope,
            -c * slope * slope,
            Taylor.geometricRest(u.spread() / Math.hypot(1, c) * Rounding.UP) / 3));
  }

  @Override
  public Disc tanh(Disc a) {
    Taylor u = a.flat();
    return isNearZero(u) ? nearZero(a, u, 0, -1.0 / 3) : Arithmetic.super.tanh(a);
  }

  /** It is odd, so either side's formula holds on the whole disc. */
  @Override
  public Disc asinh(Disc a) {
    Taylor u = a.flat();
    if (isNearZero(u)) {
      return nearZero(a, u, 0, -1.0 / 6);
    }
    return a.factor.centre() < 0 ? negate(asinhOfPositive(negate(a))) : asinhOfPositive(a);
  }

  @Override
  public Disc apply(Special function, Disc a) {
    return function instanceof SpecialEnclosures known ? known.on(this, a) : Disc.UNKNOWN;
  }

  @Override
  public Disc choose(Disc test, Supplier<Disc> above, Supplier<Disc> otherwise) {
    return Double.isNaN(test.sign()) ? Disc.UNKNOWN : (test.sign() > 0 ? above : otherwise).get();
  }

  @Override
  public Disc sign(Disc a) {
    return Double.isNaN(a.sign()) ? Disc.UNKNOWN : of(a.sign());
  }

  @Override
  public Disc floor(Disc a) {
    Taylor u = a.flat();
    double floor = Math.floor(u.centre());
    double reach = u.spread() == 0 ? 0 : u.spread() + Math.ulp(u.centre());
    return Math.floor(u.centre() - reach) == floor && Math.floor(u.centre() + reach) == floor
        ? of(floor)
        : Disc.UNKNOWN;
  }

  @Override
  public Disc abs(Disc a) {
    return times(sign(a), a);
  }

  @Override
  public Disc max(Disc a, Disc b) {
    double lead = minus(a, b).sign();
    return Double.isNaN(lead) ? Disc.UNKNOWN : lead < 0 ? b : a;
  }
}
