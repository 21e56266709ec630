package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;
import org.hipparchus.special.Gamma;

/**
 * Functions of {@link Wide} numbers. Each is taken in double at the leading part and corrected by
 * its slope. A value near 1 is formed as 1 + rest, so that subtracting 1 again loses nothing.
 */
public enum WideArithmetic implements Arithmetic<Wide> {
  INSTANCE;

  private static final double ULP = 2 * Wide.ROUNDING;
  private static final Wide PI = Wide.of(DD.ofSum(Math.PI, Math.sin(Math.PI)), DD.ZERO, 1e-32);

  /** Returns the value of a formula. */
  public static Wide value(Node formula, Wide x) {
    return formula.in(INSTANCE, x);
  }

  /** Returns e^log, for a logarithm that was itself rounded. */
  public static Wide ofLog(double log) {
    return INSTANCE.exp(Wide.of(log, Double.isFinite(log) ? Wide.ROUNDING * Math.abs(log) : 0));
  }

  @Override
  public Wide of(double exact) {
    return Wide.of(exact);
  }

  @Override
  public Wide constant(Node.Constant constant) {
    return constant.wide();
  }

  @Override
  public Wide pi() {
    return PI;
  }

  @Override
  public Wide plus(Wide a, Wide b) {
    return a.plus(b);
  }

  @Override
  public Wide negate(Wide a) {
    return a.negate();
  }

  @Override
  public Wide times(Wide a, Wide b) {
    return a.times(b);
  }

  @Override
  public Wide inverse(Wide a) {
    return a.inverse();
  }

  @Override
  public Wide exp(Wide a) {
    DD u = a.pair();
    double carried = Math.expm1(Math.min(200, a.errorOver(0)));
    if (!(Math.abs(u.hi()) < 1e305)) {
      return Wide.of(Math.exp(u.hi()));
    }
    if (Math.abs(u.hi()) < 0.25) {
      double rest = Math.expm1(u.hi());
      return Wide.of(DD.ofSum(1, rest), DD.ZERO, 2 * ULP * Math.abs(rest) + carried);
    }
    DD scale = Math.abs(u.hi()) < Wide.LOG_RANGE ? DD.ZERO : u.floor();
    DD rest = u.subtract(scale);
    double value = Math.exp(rest.hi()) * (1 + rest.lo());
    return Wide.of(DD.of(value), scale, (ULP + carried) * value);
  }

  @Override
  public Wide log(Wide a) {
    if (!(a.lead() > 0 && a.isFinite())) {
      return Wide.of(Math.log(a.lead()), a.error() > 0 ? Double.POSITIVE_INFINITY : 0);
    }
    boolean nearOne = Math.abs(a.lead() - 1) < 0.5;
    double log = nearOne ? Math.log1p(a.mantissa().subtract(1).hi()) : Math.log(a.lead());
    return Wide.of(a.scale().add(log), DD.ZERO, ULP * Math.abs(log) + a.relativeError());
  }

  @Override
  public Wide power(Wide a, Wide exponent) {
    DD p = exponent.pair();
    if (!(a.lead() > 0 && a.isFinite() && Double.isFinite(p.hi()))) {
      boolean unsure = a.error() > 0 && a.isFinite();
      return Wide.of(Math.pow(a.lead(), p.hi()), unsure ? Math.pow(a.errorOver(0), p.hi()) : 0);
    }
    double value = Math.pow(a.lead(), p.hi());
    if (a.scale().hi() != 0 || !(value > TINY && value < 1 / TINY) || Math.abs(value - 1) < 0.1) {
      return Arithmetic.super.power(a, exponent);
    }
    double log = Math.log(a.lead());
    double rest = p.hi() * a.mantissa().lo() / a.lead() + p.lo() * log;
    double error =
        ULP + Math.abs(p.hi()) * a.relativeError() + Math.abs(log) * exponent.errorOver(0);
    return Wide.of(DD.ofSum(value, value * rest), DD.ZERO, value * error);
  }

  @Override
  public Wide sqrt(Wide a) {
    if (!(a.lead() > 0 && a.isFinite()) || a.scale().hi() != 0) {
      return Arithmetic.super.sqrt(a);
    }
    DD root = a.mantissa().sqrt();
    double lows = Math.abs(root.lo() / root.hi()) + Math.abs(a.mantissa().lo() / a.lead());
    return Wide.of(root, DD.ZERO, root.hi() * (a.relativeError() / 2 + ULP * lows));
  }

  @Override
  public Wide sin(Wide a) {
    if (a.logAbs() < -40) {
      return new Wide(
          a.mantissa(), a.scale(), a.error() + Math.abs(a.lead()) * Math.exp(2 * a.logAbs()));
    }
    return wave(a, Math.sin(a.pair().hi()), Math.cos(a.pair().hi()));
  }

  @Override
  public Wide cos(Wide a) {
    if (Math.abs(a.doubleValue()) < 0.5) {
      Wide half = sin(a.times(Wide.of(0.5)));
      return Wide.ONE.minus(half.times(half).times(Wide.of(2)));
    }
    return wave(a, Math.cos(a.pair().hi()), -Math.sin(a.pair().hi()));
  }

  /** The addition theorem, since the low part of a large argument need not be small. */
  private static Wide wave(Wide a, double value, double slope) {
    if (Double.isNaN(value) && a.isFinite()) {
      return Wide.of(0, 1);
    }
    double first = value * Math.cos(a.pair().lo());
    double second = slope * Math.sin(a.pair().lo());
    double error = ULP * (Math.abs(first) + Math.abs(second)) + Math.min(2, a.errorOver(0));
    return Wide.of(first + second, error);
  }

  @Override
  public Wide sinc(Wide a) {
    return a.lead() == 0 ? Wide.ONE : Arithmetic.super.sinc(a);
  }

  @Override
  public Wide atan(Wide a) {
    double u = a.doubleValue();
    if (Math.abs(u) > 2) {
      return PI.times(Wide.of(Math.copySign(0.5, u))).minus(atan(a.inverse()));
    }
    return a.logAbs() < -40 ? sin(a) : corrected(a, Math.atan(u), 1 / (1 + u * u), 1);
  }

  @Override
  public Wide erfc(Wide a) {
    double u = a.doubleValue();
    if (u < -0.5) {
      return Wide.of(2).minus(erfc(a.negate()));
    }
    if (!(u > 0.5)) {
      return Wide.ONE.minus(
          corrected(a, Erf.value(u), 2 / Math.sqrt(Math.PI) * Math.exp(-u * u), 2));
    }
    double scaled = Erfcx.value(u);
    return exp(a.times(a).negate()).times(Wide.of(scaled, 2 * ULP * scaled));
  }

  @Override
  public Wide logGamma(Wide a) {
    double u = a.doubleValue();
    if (u < 0.5) {
      Wide sine = sin(PI.times(a)).abs();
      return log(PI.times(sine.inverse())).minus(logGamma(Wide.ONE.minus(a)));
    }
    if (u > 1e300) {
      return a.times(log(a).plus(-1));
    }
    return corrected(a, Elementary.logGamma(u), Gamma.digamma(u), 2);
  }

  @Override
  public Wide bessel(Node.Bessel call, Wide a) {
    double u = a.doubleValue();
    double nu = call.function().order();
    if (u > 0 && u < 1e-9) {
      Wide order = WideArithmetic.value(call.order(), Wide.ZERO);
      Wide lead = power(a.times(Wide.of(0.5)), order).times(exp(logGamma(order.plus(1)).negate()));
      return lead.times(Wide.ONE.plus(-u * u / (4 * nu + 4)));
    }
    double value = call.function().applyAsDouble(u);
    double slope = u == 0 ? 0 : nu / u * value - call.next().applyAsDouble(u);
    return corrected(a, value, slope, 8 + Math.sqrt(Math.abs(nu)));
  }

  private static Wide corrected(Wide a, double value, double slope, double ulps) {
    return Double.isFinite(value + slope)
        ? Wide.of(
            value + slope * a.pair().lo(),
            ulps * ULP * Math.abs(value) + Math.abs(slope) * a.errorOver(0))
        : Wide.of(value);
  }

  @Override
  public Wide sign(Wide a) {
    return Wide.of(Math.signum(a.lead()), a.error() > Math.abs(a.lead()) ? 2 : 0);
  }

  @Override
  public Wide floor(Wide a) {
    if (a.scale().hi() != 0 || !a.isFinite()) {
      return a.logAbs() < 0 ? Wide.of(a.lead() < 0 ? -1 : 0) : a;
    }
    return a.isWhole() ? Wide.of(Math.rint(a.lead())) : Wide.of(a.mantissa().floor(), DD.ZERO, 0);
  }

  @Override
  public Wide max(Wide a, Wide b) {
    return a.isBelow(b) || Double.isNaN(b.lead()) ? b : a;
  }
}
