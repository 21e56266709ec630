package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;

/**
 * Functions of {@link Wide} numbers. Each is taken in double at the leading part and corrected by
 * its slope. A value near 1 is formed as 1 + rest, so that subtracting 1 again loses nothing.
 *
 * <p>The JDK promises each of its functions here to 1 ulp, which is at most ε of the value, and the
 * errors are bounds on that footing.
 */
public enum WideArithmetic implements Arithmetic<Wide> {
  INSTANCE;

  /** Below e^this, u² is past the digits of a pair, and a function is its first term. */
  private static final double LOG_LINEAR = -80;

  /** Within this of 1, a value is formed as 1 + rest. */
  private static final double NEAR_ONE = 0.25;

  /** Up to this size, the square of a correction bounds what its first order leaves out. */
  private static final double SLIGHT = 1e-8;

  /** An exponential that underflows is below e^−this. */
  private static final double DEEPEST = 0.25 / TINY;

  /** Returns the value of a formula. */
  public static Wide value(Node formula, Wide x) {
    return formula.in(INSTANCE, x);
  }

  /** Returns e^log, for a logarithm that was itself rounded. */
  public static Wide ofLog(double log) {
    return INSTANCE.exp(Wide.of(log, Double.isFinite(log) ? Rounding.UNIT * Math.abs(log) : 0));
  }

  @Override
  public Wide of(double exact) {
    return Wide.of(exact);
  }

  @Override
  public Wide of(Wide value) {
    return value;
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
    double change = a.pairError();
    if (!(Math.abs(u.hi()) < 1 / TINY)) {
      boolean underflows = a.lead() < 0 && a.relativeError() < 0.5;
      return !a.isFinite() && a.error() == 0
          ? Wide.of(Math.exp(u.hi()))
          : underflows
              ? new Wide(DD.ZERO, DD.of(-DEEPEST), 1)
              : Wide.of(Math.exp(u.hi())).unbounded();
    }
    if (change > 1 && Double.isFinite(change)) { // only a bound from above is known
      Wide most = exp(u.add(change * Rounding.UP), 0);
      return new Wide(most.mantissa(), most.scale(), most.lead() + most.error());
    }
    return exp(u, Math.expm1(change) * Rounding.UP);
  }

  /** Returns e^u with a further relative error. */
  private static Wide exp(DD u, double carried) {
    if (Math.abs(u.hi()) < NEAR_ONE) {
      double rest = Math.expm1(u.hi());
      return Wide.of(
          DD.ofSum(1, rest), DD.ZERO, 2 * EPSILON * Math.abs(rest) + (1 + rest) * carried);
    }
    DD scale = Math.abs(u.hi()) < Wide.LOG_RANGE ? DD.ZERO : u.floor();
    DD rest = u.subtract(scale);
    double value = Math.exp(rest.hi());
    return Wide.of(
        DD.ofSum(value, value * rest.lo()), scale, (EPSILON * Rounding.UP + carried) * value);
  }

  @Override
  public Wide expm1(Wide a) {
    return isTiny(a) ? linear(a) : Arithmetic.super.expm1(a);
  }

  @Override
  public Wide log(Wide a) {
    if (!(a.lead() > 0 && a.isFinite())) {
      return Wide.of(Math.log(a.lead()), a.hasSureSign() ? 0 : Double.POSITIVE_INFINITY);
    }
    boolean nearOne = Math.abs(a.lead() - 1) < 2 * NEAR_ONE;
    DD rest = a.mantissa().subtract(1);
    double log = nearOne ? Math.log1p(rest.hi()) : Math.log(a.lead());
    DD sum = DD.ofSum(log, (nearOne ? rest.lo() : a.mantissa().lo()) / a.lead());
    double error = EPSILON * (Math.abs(log) * Rounding.UP + EPSILON * Math.abs(a.scale().hi()));
    return Wide.of(a.scale().add(sum), DD.ZERO, error + a.logChange());
  }

  @Override
  public Wide log1p(Wide a) {
    return isTiny(a) ? linear(a) : Arithmetic.super.log1p(a);
  }

  private static boolean isTiny(Wide a) {
    return a.lead() != 0
        && a.relativeError() < 1
        && (a.scale().hi() != 0 || Math.abs(a.lead()) < EPSILON)
        && a.logAbs() < LOG_LINEAR;
  }

  /** Returns a function that is u + O(u²), at a tiny u. */
  private static Wide linear(Wide a) {
    return new Wide(
        a.mantissa(),
        a.scale(),
        a.error() + 4 * Math.abs(a.lead() * a.doubleValue()) + Double.MIN_NORMAL);
  }

  @Override
  public Wide power(Wide a, Wide exponent) {
    DD p = exponent.pair();
    if (!a.hasSureSign()
        && a.isFinite()
        && exponent.hasSureSign()
        && p.hi() > 0) { // from 0 up to its largest
      if (a.error() == Double.POSITIVE_INFINITY) {
        return power(a.withError(0), exponent).unbounded();
      }
      Wide most = power(a.abs().outwards(1), exponent);
      return new Wide(
          DD.of(a.lead() < 0 ? Double.NaN : most.lead() / 2),
          most.scale(),
          most.lead() / 2 * Rounding.UP + most.error());
    }
    if (!(a.lead() > 0 && a.isFinite() && exponent.isFinite())) {
      if (a.lead() < 0 && a.isFinite() && exponent.mayBeWhole()) {
        boolean isOdd = (Math.rint(p.hi()) % 2 == 0) != (Math.rint(p.lo()) % 2 == 0);
        Wide value = power(a.negate(), exponent).times(Wide.of(isOdd ? -1 : 1));
        return exponent.error() < SLIGHT ? value : value.unbounded();
      }
      boolean isSure = a.hasSureSign() && (exponent.hasSureSign() || a.lead() < 0);
      return Wide.of(
          a.lead() < 0 && a.isFinite() ? Double.NaN : Math.pow(a.lead(), p.hi()),
          isSure ? 0 : Double.POSITIVE_INFINITY);
    }
    double value = Math.pow(a.lead(), p.hi());
    double log = Math.log(a.lead());
    double rest = p.hi() * a.mantissa().lo() / a.lead() + p.lo() * log;
    if (a.scale().hi() != 0
        || !(value > TINY && value < 1 / TINY)
        || !(Math.abs(rest) < SLIGHT)
        || Math.abs(value - 1) < NEAR_ONE / 2) {
      return Arithmetic.super.power(a, exponent);
    }
    double change =
        (Math.abs(p.hi()) + exponent.pairError()) * a.logChange()
            + Math.abs(log) * exponent.pairError();
    return Wide.of(
        DD.ofSum(value, value * rest),
        DD.ZERO,
        value * (EPSILON + rest * rest + Math.expm1(change)) * Rounding.UP);
  }

  @Override
  public Wide sqrt(Wide a) {
    if (!(a.lead() > 0 && a.isFinite() && a.hasSureSign()) || a.scale().hi() != 0) {
      return Arithmetic.super.sqrt(a);
    }
    DD root = a.mantissa().sqrt();
    double lows = Math.abs(root.lo() / root.hi()) + Math.abs(a.mantissa().lo() / a.lead());
    double carried = a.relativeError() / (1 + Math.sqrt(1 - a.relativeError()));
    return Wide.of(root, DD.ZERO, root.hi() * (carried + 2 * EPSILON * lows));
  }

  @Override
  public Wide sin(Wide a) {
    return isTiny(a) ? linear(a) : wave(a, Math.sin(a.pair().hi()), Math.cos(a.pair().hi()));
  }

  @Override
  public Wide cos(Wide a) {
    if (Math.abs(a.doubleValue()) < 2 * NEAR_ONE) {
      Wide half = sin(a.times(Wide.of(0.5)));
      return Wide.ONE.minus(half.times(half).times(Wide.of(2)));
    }
    return wave(a, Math.cos(a.pair().hi()), -Math.sin(a.pair().hi()));
  }

  /** The addition theorem, since the low part of a large argument need not be small. */
  private static Wide wave(Wide a, double value, double slope) {
    if (Double.isNaN(value)) {
      return a.isFinite() ? Wide.of(0, 1) : Wide.of(value, a.error());
    }
    double low = a.pair().lo();
    boolean small = Math.abs(low) < EPSILON;
    double first = small ? value : value * Math.cos(low);
    double second = slope * (small ? low : Math.sin(low));
    double error = EPSILON * ((small ? Rounding.UP : 3) * Math.abs(first) + 3 * Math.abs(second));
    return Wide.of(DD.ofSum(first, second), DD.ZERO, error + Math.min(2, a.pairError()));
  }

  @Override
  public Wide tanh(Wide a) {
    if (a.lead() < 0) {
      return tanh(a.negate()).negate();
    }
    if (a.doubleValue() < NEAR_ONE) {
      return tanhOfSmall(a);
    }
    Wide fall = exp(a.times(Wide.of(-2)));
    return Wide.ONE.minus(fall.times(Wide.of(2)).times(fall.plus(1).inverse()));
  }

  @Override
  public Wide sinc(Wide a) {
    if (a.lead() == 0 || Math.abs(a.doubleValue()) + a.pairError() < EPSILON) {
      return Wide.ONE.minus(
          a.times(a).times(Wide.of(1.0 / 6, EPSILON + Math.min(1, a.pairError()))));
    }
    return Arithmetic.super.sinc(a);
  }

  @Override
  public Wide atan(Wide a) {
    double u = a.doubleValue();
    if (Math.abs(u) > 2 && a.relativeError() < 1) {
      return Wide.PI.times(Wide.of(Math.copySign(0.5, u))).minus(atan(a.inverse()));
    }
    return isTiny(a)
        ? linear(a)
        : corrected(a, Math.atan(u), 1 / (1 + u * u), EPSILON * Math.abs(Math.atan(u)));
  }

  @Override
  public Wide apply(Special function, Wide a) {
    return function instanceof SpecialValues values ? values.at(a) : Wide.ZERO.unbounded();
  }

  /**
   * Returns a function of a wide number, from its value, slope and error at the leading part. The
   * second derivative must be at most about 1, or the slope.
   */
  public static Wide corrected(Wide a, double value, double slope, double error) {
    double change = a.pairError();
    double step = slope * a.pair().lo();
    return Double.isFinite(value + slope)
        ? Wide.of(
            DD.ofSum(value, step),
            DD.ZERO,
            error * Rounding.UP
                + Math.abs(slope) * change
                + Math.min(change * change, change)
                + Math.abs(step * a.pair().lo()))
        : Wide.of(value, a.error() == 0 ? 0 : Double.POSITIVE_INFINITY);
  }

  @Override
  public Wide choose(Wide test, Supplier<Wide> above, Supplier<Wide> otherwise) {
    if (Double.isNaN(test.lead())) {
      return test;
    }
    Wide taken = (test.lead() > 0 ? above : otherwise).get();
    if (test.hasSureSign()) {
      return taken;
    }
    Wide gap = taken.minus((test.lead() > 0 ? otherwise : above).get());
    return taken.plus(
        gap.isFinite()
            ? new Wide(DD.ZERO, gap.scale(), Math.abs(gap.lead()) + gap.error())
            : Wide.of(0, Double.POSITIVE_INFINITY));
  }

  @Override
  public Wide sign(Wide a) {
    return Wide.of(Math.signum(a.lead()), a.hasSureSign() || a.error() == 0 ? 0 : 2);
  }

  /** Where a whole number is within the error, as for 0.1 × 10, that is the best guess. */
  @Override
  public Wide floor(Wide a) {
    if (!a.isFinite() || (a.scale().hi() != 0 && a.logAbs() > 0)) {
      return a.isFinite() ? a.plus(Wide.of(0, 1)) : a;
    }
    if (a.scale().hi() != 0) {
      return Wide.of(a.lead() < 0 ? -1 : 0, a.hasSureSign() ? 0 : 2 + a.pairError());
    }
    return a.error() > 0 && a.mayBeWhole()
        ? Wide.of(a.mantissa().add(0.5).floor(), DD.ZERO, 2 + a.error())
        : Wide.of(a.mantissa().floor(), DD.ZERO, 0);
  }

  @Override
  public Wide max(Wide a, Wide b) {
    Wide larger = a.isBelow(b) || Double.isNaN(b.lead()) ? b : a;
    Wide gap = a.minus(b);
    if (!gap.isFinite()) {
      return gap.error() == 0 ? larger : larger.unbounded();
    }
    return gap.hasSureSign()
        ? larger
        : larger.plus(new Wide(DD.ZERO, gap.scale(), 2 * gap.error()));
  }

  @Override
  public Wide abs(Wide a) {
    return a.abs();
  }
}
