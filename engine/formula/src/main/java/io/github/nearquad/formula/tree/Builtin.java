package io.github.nearquad.formula.tree;

/** The elementary functions, each in the operations of any arithmetic. */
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
  SINC;

  /** Returns whether this swings without end as its argument grows. */
  public boolean isWave() {
    return this == SIN || this == COS || this == SINC;
  }

  /** Returns the formula that applies this function. */
  public Node of(Node argument) {
    return new Node.Call(this, argument);
  }

  /** Returns about the time that this takes, in additions. */
  int cost() {
    return switch (this) {
      case ABS, SIGN, FLOOR, CEIL -> 1;
      case SQRT, EXP, EXPM1, LOG, LN, LOG1P, SIN, COS, ATAN -> 3;
      case CBRT, LOG2, LOG10, TAN, SINH, COSH, TANH, ATANH, SINC -> 8;
      case ASIN, ACOS, ASINH, ACOSH -> 14;
    };
  }

  <T> T in(Arithmetic<T> a, T u) {
    return switch (this) {
      case ABS -> a.abs(u);
      case SIGN -> a.sign(u);
      case FLOOR -> a.floor(u);
      case CEIL -> a.negate(a.floor(a.negate(u)));
      case SQRT -> a.sqrt(u);
      case CBRT -> a.times(a.sign(u), a.power(a.abs(u), a.inverse(a.of(3))));
      case EXP -> a.exp(u);
      case EXPM1 -> a.expm1(u);
      case LOG, LN -> a.log(u);
      case LOG1P -> a.log1p(u);
      case LOG2 -> a.over(a.log(u), a.log(a.of(2)));
      case LOG10 -> a.over(a.log(u), a.log(a.of(10)));
      case SIN -> a.sin(u);
      case COS -> a.cos(u);
      case TAN -> a.over(a.sin(u), a.cos(u));
      case ASIN ->
          twice(
              a,
              a.atan(a.over(u, a.plus(a.of(1), root(a, a.minus(a.of(1), u), a.plus(a.of(1), u))))));
      case ACOS -> twice(a, a.atan(a.sqrt(a.over(a.minus(a.of(1), u), a.plus(a.of(1), u)))));
      case ATAN -> a.atan(u);
      case SINH -> half(a, a.minus(a.expm1(u), a.expm1(a.negate(u))));
      case COSH -> half(a, a.plus(a.exp(u), a.exp(a.negate(u))));
      case TANH -> a.tanh(u);
      case ASINH -> a.asinh(u);
      case ACOSH -> a.log(a.plus(u, root(a, a.minus(u, a.of(1)), a.plus(u, a.of(1)))));
      case ATANH -> half(a, a.minus(a.log1p(u), a.log1p(a.negate(u))));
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
