package io.github.nearquad.formula.tree;

/** The functions of one argument: each in the operations of any arithmetic. */
public enum Builtin {
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  SQRT,
  CBRT,
  EXP,
  EXPM1,
  LOG,
  LN,
  LOG1P,
  LOG2,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC,
  GAMMA,
  LGAMMA,
  SINC;

  /** Returns the formula that applies this function. */
  public Node of(Node argument) {
    return new Node.Call(this, argument);
  }

  <T> T in(Arithmetic<T> a, T u) {
    T one = a.of(1);
    return switch (this) {
      case ABS -> a.abs(u);
      case SIGN -> a.sign(u);
      case FLOOR -> a.floor(u);
      case CEIL -> a.negate(a.floor(a.negate(u)));
      case SQRT -> a.sqrt(u);
      case CBRT -> a.times(a.sign(u), a.power(a.abs(u), a.inverse(a.of(3))));
      case EXP -> a.exp(u);
      case EXPM1 -> a.minus(a.exp(u), one);
      case LOG, LN -> a.log(u);
      case LOG1P -> a.log(a.plus(one, u));
      case LOG2 -> a.over(a.log(u), a.log(a.of(2)));
      case LOG10 -> a.over(a.log(u), a.log(a.of(10)));
      case SIN -> a.sin(u);
      case COS -> a.cos(u);
      case TAN -> a.over(a.sin(u), a.cos(u));
      case ASIN ->
          twice(a, a.atan(a.over(u, a.plus(one, root(a, a.minus(one, u), a.plus(one, u))))));
      case ACOS -> twice(a, a.atan(a.sqrt(a.over(a.minus(one, u), a.plus(one, u)))));
      case ATAN -> a.atan(u);
      case SINH -> half(a, a.minus(a.exp(u), a.exp(a.negate(u))));
      case COSH -> half(a, a.plus(a.exp(u), a.exp(a.negate(u))));
      case TANH -> a.minus(one, a.over(a.of(2), a.plus(one, a.exp(twice(a, u)))));
      case ASINH ->
          a.times(a.sign(u), a.log(a.plus(a.abs(u), a.sqrt(a.plus(a.wholePower(u, 2), one)))));
      case ACOSH -> a.log(a.plus(u, root(a, a.minus(u, one), a.plus(u, one))));
      case ATANH -> half(a, a.minus(a.log(a.plus(one, u)), a.log(a.minus(one, u))));
      case ERF -> a.minus(one, a.erfc(u));
      case ERFC -> a.erfc(u);
      // Γ has the sign of sin πu where u is negative.
      case GAMMA ->
          a.times(
              a.exp(a.logGamma(u)), a.sign(a.max(twice(a, a.sign(u)), a.sin(a.times(a.pi(), u)))));
      case LGAMMA -> a.logGamma(u);
      case SINC -> a.sinc(u);
    };
  }

  private static <T> T root(Arithmetic<T> a, T u, T v) {
    return a.times(a.sqrt(u), a.sqrt(v));
  }

  private static <T> T twice(Arithmetic<T> a, T u) {
    return a.times(a.of(2), u);
  }

  private static <T> T half(Arithmetic<T> a, T u) {
    return a.times(a.of(0.5), u);
  }
}
