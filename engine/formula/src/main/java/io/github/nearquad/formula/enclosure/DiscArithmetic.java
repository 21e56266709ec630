package io.github.nearquad.formula.enclosure;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import org.apache.commons.numbers.core.DD;
import org.hipparchus.special.Gamma;

/** Functions of {@link Disc}s, each from its Taylor series at the centre. */
enum DiscArithmetic implements Arithmetic<Disc> {
  STRICT,
  WITHOUT_WAVES;

  private static final BoundsArithmetic REAL = BoundsArithmetic.INSTANCE;

  /** A term that is e^this times smaller than another cannot show in their sum. */
  private static final double LOG_INVISIBLE = 45;

  static Disc point(Wide value) {
    return new Disc(
        new Taylor(value.scale(), 0, 0, 0),
        new Taylor(value.mantissa(), 0, 0, 0),
        new Bounds(value, value));
  }

  private static Disc flat(Taylor value, Bounds real) {
    return new Disc(Taylor.ZERO, value, real);
  }

  @Override
  public Disc of(double exact) {
    return point(Wide.of(exact));
  }

  @Override
  public Disc constant(Node.Constant constant) {
    return point(constant.wide());
  }

  @Override
  public Disc pi() {
    return point(WideArithmetic.INSTANCE.pi());
  }

  @Override
  public Disc plus(Disc a, Disc b) {
    Bounds real = REAL.plus(a.real, b.real);
    Disc u = tamed(a, b);
    Disc v = tamed(b, a);
    if (u.exponent.largest() == 0 && v.exponent.largest() == 0) {
      return flat(u.factor.plus(v.factor), real);
    }
    Disc large = u.logLargest() < v.logLargest() ? v : u;
    Disc small = u.logLargest() < v.logLargest() ? u : v;
    Taylor share =
        new Disc(small.exponent.plus(large.exponent.times(-1)), small.factor, real).flat();
    return share.radius() < 4 * large.factor.largest()
            || large.logLargest() == Double.POSITIVE_INFINITY
        ? new Disc(large.exponent, large.factor.plus(share), real)
        : bounded(large.logLargest() + LN_2, real);
  }

  /** What a term does off the axis is of no concern if it is invisible on the axis. */
  private static Disc tamed(Disc term, Disc other) {
    double onAxis = term.real.logLargest();
    boolean invisible = onAxis < other.real.logLeast() - LOG_INVISIBLE;
    return invisible && term.logLargest() > onAxis + LOG_INVISIBLE / 4
        ? bounded(onAxis, term.real)
        : term;
  }

  private static Disc bounded(double log, Bounds real) {
    return log == Double.NEGATIVE_INFINITY
        ? flat(Taylor.ZERO, real)
        : new Disc(Taylor.of(log), Taylor.within(1), real);
  }

  @Override
  public Disc negate(Disc a) {
    return new Disc(a.exponent, a.factor.times(-1), REAL.negate(a.real));
  }

  @Override
  public Disc times(Disc a, Disc b) {
    Bounds real = REAL.times(a.real, b.real);
    return a.factor.largest() == 0 || b.factor.largest() == 0
        ? flat(Taylor.ZERO, real)
        : new Disc(a.exponent.plus(b.exponent), a.factor.times(b.factor), real);
  }

  @Override
  public Disc inverse(Disc a) {
    return new Disc(a.exponent.times(-1), a.factor.inverse(), REAL.inverse(a.real));
  }

  @Override
  public Disc wholePower(Disc a, int exponent) {
    Disc base = exponent < 0 ? inverse(a) : a;
    return Arithmetic.super
        .wholePower(base, Math.abs(exponent))
        .on(REAL.wholePower(a.real, exponent));
  }

  @Override
  public Disc power(Disc a, Disc exponent) {
    Taylor p = exponent.flat();
    if (p.spread() == 0 && p.middle() % 1 == 0 && Math.abs(p.middle()) < 1e9) {
      return wholePower(a, (int) p.middle());
    }
    return a.factor.largest() == 0 && p.middle() > 0 ? a : Arithmetic.super.power(a, exponent);
  }

  @Override
  public Disc exp(Disc a) {
    Taylor u = a.flat();
    return u.largest() < 0.25
        ? flat(u.exp(), REAL.exp(a.real))
        : new Disc(u, Taylor.ONE, REAL.exp(a.real));
  }

  @Override
  public Disc log(Disc a) {
    return flat(a.exponent.plus(a.factor.log()), REAL.log(a.real));
  }

  @Override
  public Disc sin(Disc a) {
    Taylor u = a.flat();
    if (u.largest() < 1 && a.exponent.spread() > 0) {
      return times(a, sinc(a)).on(REAL.sin(a.real));
    }
    Wide centre = Wide.of(u.centre(), DD.ZERO, 0);
    return flat(
        wave(u, WideArithmetic.INSTANCE.sin(centre), Math.cos(u.middle())), REAL.sin(a.real));
  }

  @Override
  public Disc cos(Disc a) {
    Taylor u = a.flat();
    Wide centre = Wide.of(u.centre(), DD.ZERO, 0);
    return flat(
        wave(u, WideArithmetic.INSTANCE.cos(centre), -Math.sin(u.middle())), REAL.cos(a.real));
  }

  private Taylor wave(Taylor u, Wide value, double slope) {
    return isSteadyWave(u)
        ? Taylor.of(value.doubleValue())
        : u.compose(value.pair(), slope, -value.doubleValue() / 2, u.exponentialRest());
  }

  private boolean isSteadyWave(Taylor phase) {
    double slope = Math.abs(phase.slope());
    return this == WITHOUT_WAVES
        && slope > 1
        && Math.abs(phase.curve()) + phase.radius() < 1 + 1e-9 * slope;
  }

  @Override
  public Disc sinc(Disc a) {
    Taylor u = a.flat();
    double size = u.largest();
    if (size < 1) {
      Taylor series = Taylor.ONE.plus(u.times(u).times(-1.0 / 6));
      return flat(series.plus(Taylor.within(Math.pow(size, 4) / 100)), REAL.sinc(a.real));
    }
    return a.exceeds(0.1)
        ? over(sin(a), a)
        : flat(
            Taylor.of(WideArithmetic.INSTANCE.sinc(Wide.of(u.middle())).doubleValue())
                .plus(Taylor.within(Math.expm1(u.spread()))),
            REAL.sinc(a.real));
  }

  @Override
  public Disc atan(Disc a) {
    Bounds real = REAL.atan(a.real);
    if (a.exceeds(2)) {
      return minus(times(pi(), of(Math.signum(a.factor.middle()) / 2)), atan(inverse(a))).on(real);
    }
    Taylor u = a.flat();
    if (u.largest() < 0.5 && a.exponent.spread() > 0) {
      return new Disc(
          a.exponent,
          a.factor.times(Taylor.ONE.plus(Taylor.within(u.largest() * u.largest() / 2))),
          real);
    }
    double c = u.middle();
    double slope = 1 / (1 + c * c);
    double rest = Taylor.geometricRest(u.spread() * Math.sqrt(slope)) / 3;
    return flat(u.compose(DD.of(Math.atan(c)), slope, -c * slope * slope, rest), real);
  }

  @Override
  public Disc erfc(Disc a) {
    Taylor u = a.flat();
    Bounds real = REAL.erfc(a.real);
    double c = u.middle();
    if (c < -1) {
      return minus(of(2), erfc(negate(a))).on(real);
    }
    if (c - u.spread() > 1) { // e^(u²) erfc u is within a half of 1 / (u √π)
      Taylor scaled =
          u.inverse()
              .times(Taylor.of(1 / Math.sqrt(Math.PI)).plus(Taylor.within(0.3 / (c - u.spread()))));
      return new Disc(u.times(u).times(-1), scaled, real);
    }
    double slope = -2 / Math.sqrt(Math.PI) * Math.exp(-c * c);
    double r = u.spread();
    DD value = WideArithmetic.INSTANCE.erfc(Wide.of(c)).pair();
    return flat(u.compose(value, slope, -c * slope, 0.4 * r * r * r * Math.exp(r * r)), real);
  }

  @Override
  public Disc logGamma(Disc a) {
    Bounds real = REAL.logGamma(a.real);
    if (a.exceeds(10) && a.factor.middle() > 0) { // Stirling
      Disc main = minus(times(minus(a, of(0.5)), log(a)), a);
      return plus(main, flat(Taylor.of(0.92).plus(Taylor.within(0.02)), REAL.of(0.92))).on(real);
    }
    Taylor u = a.flat();
    double c = u.middle();
    if (c < 1) {
      return c < -0.5
          ? minus(log(over(pi(), abs(sin(times(pi(), a))))), logGamma(minus(of(1), a))).on(real)
          : minus(logGamma(plus(a, of(2))), log(abs(times(a, plus(a, of(1)))))).on(real);
    }
    double rest = Taylor.geometricRest(u.spread() / c) * (1 + c) / 3;
    return rest < Double.POSITIVE_INFINITY
        ? flat(
            u.compose(DD.of(Elementary.logGamma(c)), Gamma.digamma(c), Gamma.trigamma(c) / 2, rest),
            real)
        : flat(Taylor.UNKNOWN, real);
  }

  @Override
  public Disc bessel(Node.Bessel call, Disc a) {
    Taylor u = a.flat();
    Bounds real = REAL.bessel(call, a.real);
    double nu = call.function().order();
    boolean entire = nu == Math.rint(nu);
    double series = u.largest() * u.largest() / (4 * nu + 4);
    if (series < 2) {
      Disc half = times(a, of(0.5));
      Disc lead = entire ? wholePower(half, (int) nu) : power(half, of(nu));
      Taylor rest = Taylor.ONE.plus(Taylor.within(Math.expm1(series)));
      return times(lead, new Disc(Taylor.of(-Elementary.logGamma(nu + 1)), rest, real)).on(real);
    }
    if (!entire && !(u.spread() < u.middle())) {
      return flat(Taylor.UNKNOWN, real);
    }
    double c = u.middle();
    double value = call.function().applyAsDouble(c);
    // Below the order it grows like u^ν, and above like a wave.
    double size = Math.hypot(value, call.next().applyAsDouble(c));
    double growth = isSteadyWave(u) ? 0 : Math.expm1(u.spread() * Math.max(1, nu / Math.abs(c)));
    return flat(
        Taylor.of(value).plus(Taylor.within(Math.min(size * growth, Math.exp(u.spread())))), real);
  }

  @Override
  public Disc sign(Disc a) {
    return flat(Taylor.of(Math.copySign(side(a) == 0 ? 0 : 1, side(a))), REAL.sign(a.real));
  }

  /** Returns a number with the sign of the centre, which the axis tells where the disc cannot. */
  private static double side(Disc a) {
    return a.real.straddlesZero() ? a.factor.middle() : a.real.low().lead() + a.real.high().lead();
  }

  @Override
  public Disc floor(Disc a) {
    Bounds real = REAL.floor(a.real);
    return real.low().isBelow(real.high())
        ? flat(new Taylor(a.flat().centre().floor(), 0, 0, 0), real)
        : point(real.low());
  }

  @Override
  public Disc abs(Disc a) {
    return (side(a) < 0 ? negate(a) : a).on(REAL.abs(a.real));
  }

  @Override
  public Disc max(Disc a, Disc b) {
    return (side(minus(a, b)) < 0 ? b : a).on(REAL.max(a.real, b.real));
  }
}
