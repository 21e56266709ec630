package io.github.nearquad.formula;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.special.BesselJ;
import io.github.nearquad.formula.special.Cylinder;
import io.github.nearquad.formula.special.Erfc;
import io.github.nearquad.formula.special.LogGamma;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Formulas in apfloat's complex numbers, which share no code with the engine. */
public final class Oracle implements Arithmetic<Apcomplex> {
  private static final int DIGITS = 50;

  /** Enough for the product of two operands of 1e-400 to show beside 1. */
  private static final int CLOSE_DIGITS = 1300;

  /** Each function at an argument that the tests fill in for u. */
  public static Stream<String> functions() {
    return Stream.concat(
        Stream.of(Builtin.values()).map(function -> function + "(u)"),
        Stream.of(
            "erf(u)",
            "erfc(u)",
            "gamma(u)",
            "lgamma(u)",
            "1/u",
            "u^2",
            "u^7",
            "u^-3",
            "u^0.3",
            "u^-2.5",
            "2^u",
            "u^u",
            "max(u,0.3)",
            "min(u,1/u)",
            "besselj(0,u)",
            "besselj(3,u)",
            "besselj(0.7,u)",
            "besselj(-0.4,u)",
            "besselj(20.5,u)",
            "bessely(0,u)",
            "bessely(2.3,u)",
            "besseli(1,u)",
            "besseli(0.4,u)",
            "besselk(0,u)",
            "besselk(4.6,u)",
            "if(u>0.5,log(u-0.5),u)",
            "u<=1",
            "(1-cos(u))/u^2",
            "1e30*log1p(1e-30*u)"));
  }

  /** Returns a function of a random argument, which is linear, quadratic or exponential in x. */
  public static Node formula(String function, Random random) {
    String a =
        String.format(
            Locale.ROOT,
            "%.3g",
            Math.exp(random.nextDouble(-2, 2)) * (random.nextInt(4) == 0 ? -1 : 1));
    String u =
        List.of("x", "x", a + "*x", "x+" + a, "x*x+" + a, "exp(-x)", a + "/x")
            .get(random.nextInt(7));
    Node formula = new Parser(function.replaceAll("\\bu\\b", "(" + u + ")")).parse();
    return random.nextBoolean() ? formula : Rewriting.certified(formula);
  }

  public static Apfloat exact(double x) {
    return new Apfloat(new BigDecimal(x), DIGITS);
  }

  public static Apfloat exact(Wide value) {
    return value.lead() == 0
        ? Apfloat.ZERO
        : new Apfloat(value.mantissa().bigDecimalValue(), DIGITS)
            .multiply(ApfloatMath.exp(exact(value.scale().hi()).precision(DIGITS)));
  }

  /** Returns the value at a point, if it has one. */
  public static Optional<Apcomplex> at(Node formula, Apcomplex x) {
    try {
      return Optional.of(formula.in(new Oracle(x.imag().signum() == 0, DIGITS), x));
    } catch (ArithmeticException | org.apfloat.ApfloatRuntimeException e) {
      return Optional.empty();
    }
  }

  /** Returns the value at a real point, if it has a real one. */
  public static Optional<Apfloat> at(Node formula, double x) {
    return at(formula, exact(x)).map(Apcomplex::real);
  }

  /** Returns the same with so many digits that no operand of the tests is lost beside 1. */
  public static Optional<Apfloat> closelyAt(Node formula, double x) {
    Oracle oracle = new Oracle(true, CLOSE_DIGITS);
    try {
      return Optional.of(formula.in(oracle, oracle.of(x)).real());
    } catch (ArithmeticException | org.apfloat.ApfloatRuntimeException e) {
      return Optional.empty();
    }
  }

  private final boolean isReal;
  private final int digits;

  private Oracle(boolean isReal, int digits) {
    this.digits = digits;
    this.isReal = isReal;
  }

  private Apcomplex full(Apcomplex a) {
    return a.precision(digits);
  }

  /** Keeps apfloat from arguments that would take it minutes. */
  private static Apcomplex moderate(Apcomplex a, double most) {
    if (!(ApcomplexMath.abs(a).doubleValue() < most)) {
      throw new ArithmeticException();
    }
    return a;
  }

  @Override
  public Apcomplex of(double value) {
    return new Apfloat(new BigDecimal(value), digits);
  }

  @Override
  public Apcomplex of(Wide value) {
    return exact(value);
  }

  @Override
  public Apcomplex constant(Node.Constant constant) {
    return new Apfloat(constant.exact(), digits);
  }

  @Override
  public Apcomplex folded(Node.Folded folded) {
    return folded.exact().in(this, of(0));
  }

  @Override
  public Apcomplex pi() {
    return ApfloatMath.pi(digits);
  }

  @Override
  public Apcomplex plus(Apcomplex a, Apcomplex b) {
    return full(a.add(b));
  }

  @Override
  public Apcomplex negate(Apcomplex a) {
    return a.negate();
  }

  @Override
  public Apcomplex times(Apcomplex a, Apcomplex b) {
    return full(a.multiply(b));
  }

  @Override
  public Apcomplex inverse(Apcomplex a) {
    return full(of(1).divide(a));
  }

  @Override
  public Apcomplex exp(Apcomplex a) {
    return full(ApcomplexMath.exp(moderate(a, 1e6)));
  }

  @Override
  public Apcomplex expm1(Apcomplex a) {
    return a.scale() < -digits / 4
        ? plus(a, times(times(a, a), plus(of(0.5), over(a, of(6)))))
        : Arithmetic.super.expm1(a);
  }

  @Override
  public Apcomplex log1p(Apcomplex a) {
    return a.scale() < -digits / 4
        ? plus(a, times(times(a, a), plus(of(-0.5), over(a, of(3)))))
        : Arithmetic.super.log1p(a);
  }

  @Override
  public Apcomplex log(Apcomplex a) {
    if (isReal && a.real().signum() <= 0) {
      throw new ArithmeticException();
    }
    return full(ApcomplexMath.log(a));
  }

  @Override
  public Apcomplex sin(Apcomplex a) {
    return full(
        isReal ? ApfloatMath.sin(moderate(a, 1e9).real()) : ApcomplexMath.sin(moderate(a, 1e6)));
  }

  @Override
  public Apcomplex cos(Apcomplex a) {
    return full(
        isReal ? ApfloatMath.cos(moderate(a, 1e9).real()) : ApcomplexMath.cos(moderate(a, 1e6)));
  }

  @Override
  public Apcomplex atan(Apcomplex a) {
    return full(isReal ? ApfloatMath.atan(a.real()) : ApcomplexMath.atan(a));
  }

  @Override
  public Apcomplex asinh(Apcomplex a) {
    return full(ApcomplexMath.asinh(a));
  }

  @Override
  public Apcomplex apply(Special function, Apcomplex a) {
    if (function instanceof BesselJ bessel) {
      return bessel(bessel, a);
    }
    if (function instanceof Cylinder cylinder) {
      return cylinder(cylinder, a);
    }
    if (function instanceof Erfc) {
      return full(ApcomplexMath.erfc(moderate(a, 30)));
    }
    Apcomplex sign = a.real().signum() > 0 ? of(1) : sign(sin(times(pi(), a.real())));
    return function instanceof LogGamma
        ? log(times(sign, ApcomplexMath.gamma(moderate(a, 1e4))))
        : sign;
  }

  private Apcomplex bessel(BesselJ call, Apcomplex a) {
    if (isReal && a.real().signum() < 0 && call.isSingularAtZero()) {
      throw new ArithmeticException();
    }
    return full(ApcomplexMath.besselJ(call.order().in(this, a), moderate(a, 100)));
  }

  private Apcomplex cylinder(Cylinder call, Apcomplex a) {
    if (isReal && a.real().signum() <= 0) {
      throw new ArithmeticException();
    }
    Apcomplex order = call.order().in(this, a);
    Apcomplex u = moderate(a, 30);
    return full(
        switch (call.function().kind()) {
          case Y -> ApcomplexMath.besselY(order, u);
          case I -> ApcomplexMath.besselI(order, u).divide(exp(u));
          case K -> ApcomplexMath.besselK(order, u).multiply(exp(u));
        });
  }

  @Override
  public Apcomplex choose(
      Apcomplex test, Supplier<Apcomplex> above, Supplier<Apcomplex> otherwise) {
    return (test.real().signum() > 0 ? above : otherwise).get();
  }

  @Override
  public Apcomplex sign(Apcomplex a) {
    return of(a.real().signum());
  }

  @Override
  public Apcomplex floor(Apcomplex a) {
    return full(a.real().floor());
  }

  @Override
  public Apcomplex max(Apcomplex a, Apcomplex b) {
    return a.real().compareTo(b.real()) < 0 ? b : a;
  }
}
