package io.github.nearquad.internal.sampling;

import io.github.nearquad.Base;
import io.github.nearquad.HermiteBase;
import io.github.nearquad.JacobiBase;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.ClassicalWeight;
import io.github.nearquad.numerics.classical.HermiteWeight;
import io.github.nearquad.numerics.classical.JacobiWeight;
import io.github.nearquad.numerics.classical.LaguerreWeight;
import io.github.nearquad.numerics.math.Decimals;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import java.math.BigDecimal;
import java.util.List;

/**
 * The density of a {@link Base} in double, as one formula for all three kinds.
 *
 * @param lowerPower the power of the distance from the lower end
 * @param upperPower the power of the distance from the upper end
 * @param decay the rate of the exponential in the distance from the lower end
 * @param curvature the rate of the Gaussian about the centre
 * @param centre the mean
 * @param spread the standard deviation
 */
public record BaseDensity(
    Power lowerPower,
    Power upperPower,
    double decay,
    double curvature,
    double centre,
    double spread) {

  /** An exponent. Its distance from −1 decides the mass, so the exact value goes along. */
  public record Power(BigDecimal exact, double value) {
    static final Power ZERO = new Power(BigDecimal.ZERO);

    Power(BigDecimal exact) {
      this(exact, Decimals.rounded(exact));
    }

    Power plus(double other) {
      return other == 0 ? this : new Power(exact.add(BigDecimal.valueOf(other)));
    }

    double log(double distance) {
      return value == 0 ? 0 : value * Math.log(distance);
    }

    double aboveMinusOne() {
      return value > -0.5 ? value + 1 : Decimals.plusOne(exact);
    }
  }

  static BaseDensity of(Base base) {
    if (base instanceof LaguerreBase laguerre) {
      Power power = new Power(laguerre.alpha());
      double a = power.aboveMinusOne();
      double c = Decimals.rounded(laguerre.c());
      return new BaseDensity(power, Power.ZERO, c, 0, base.lower() + a / c, Math.sqrt(a) / c);
    }
    if (base instanceof JacobiBase jacobi) {
      Power lower = new Power(jacobi.beta());
      Power upper = new Power(jacobi.alpha());
      double a = lower.aboveMinusOne();
      double b = upper.aboveMinusOne();
      double unit = (base.upper() - base.lower()) / (a + b);
      return new BaseDensity(
          lower, upper, 0, 0, base.lower() + unit * a, unit * Math.sqrt(a * b / (a + b + 1)));
    }
    HermiteBase hermite = (HermiteBase) base;
    double c = Decimals.rounded(hermite.c());
    return new BaseDensity(
        Power.ZERO, Power.ZERO, 0, c, Decimals.rounded(hermite.centre()), Math.sqrt(0.5 / c));
  }

  static ClassicalWeight closedForms(Base base) {
    if (base instanceof LaguerreBase laguerre) {
      return new LaguerreWeight(laguerre.alpha(), laguerre.c(), laguerre.origin());
    }
    if (base instanceof JacobiBase jacobi) {
      return new JacobiWeight(jacobi.alpha(), jacobi.beta(), jacobi.from(), jacobi.to());
    }
    HermiteBase hermite = (HermiteBase) base;
    return new HermiteWeight(hermite.c(), hermite.centre());
  }

  /** Returns a base as a formula. */
  static Node formula(Base base) {
    if (base instanceof LaguerreBase laguerre) {
      Node distance = from(laguerre.origin());
      return power(distance, laguerre.alpha()).times(decay(laguerre.c(), distance));
    }
    if (base instanceof JacobiBase jacobi) {
      return power(Node.of(jacobi.to()).minus(Node.x()), jacobi.alpha())
          .times(power(from(jacobi.from()), jacobi.beta()));
    }
    HermiteBase hermite = (HermiteBase) base;
    return decay(hermite.c(), new Node.WholePower(from(hermite.centre()), 2));
  }

  /** Returns a base's range, with exact ends. */
  static Domain domain(Base base) {
    if (base instanceof JacobiBase jacobi) {
      return new Domain(
          List.of(Anchor.at(Node.of(jacobi.from())), Anchor.at(Node.of(jacobi.to()))));
    }
    return base instanceof LaguerreBase laguerre
        ? new Domain(List.of(Anchor.at(Node.of(laguerre.origin())), Anchor.at(base.upper())))
        : Domain.of(base.lower(), base.upper());
  }

  private static Node from(BigDecimal origin) {
    return origin.signum() == 0 ? Node.x() : Node.x().minus(Node.of(origin));
  }

  private static Node power(Node distance, BigDecimal exponent) {
    return exponent.signum() == 0 ? Node.ONE : distance.pow(exponent);
  }

  private static Node decay(BigDecimal rate, Node u) {
    return Builtin.EXP.of(Node.of(rate.negate()).times(u));
  }

  /** The distances are passed apart from x, which near an end has too few digits of them. */
  double log(double x, double fromLower, double fromUpper) {
    double exponent = decay == 0 ? curvature * (x - centre) * (x - centre) : decay * fromLower;
    return lowerPower.log(fromLower) + upperPower.log(fromUpper) - exponent;
  }
}
