package io.github.nearquad.formula.tree;

import io.github.nearquad.numerics.math.Wide;
import java.util.function.Supplier;

/**
 * The operations that every formula is made of, on one kind of number.
 *
 * @param <T> the kind of number
 */
public interface Arithmetic<T> {
  T of(double exact);

  T of(Wide value);

  default T constant(Node.Constant constant) {
    return of(constant.wide());
  }

  default T folded(Node.Folded folded) {
    return of(folded.wide());
  }

  default T root(Node.Root root) {
    return of(root.wide());
  }

  default T varying(Node.Varying number) {
    return of(number.hull());
  }

  default T pi() {
    return of(Wide.PI);
  }

  T plus(T a, T b);

  T negate(T a);

  T times(T a, T b);

  T inverse(T a);

  T exp(T a);

  T log(T a);

  T sin(T a);

  T cos(T a);

  T atan(T a);

  T apply(Special function, T a);

  /** Returns one of two values, by whether the test is above 0. */
  T choose(T test, Supplier<T> above, Supplier<T> otherwise);

  T sign(T a);

  T floor(T a);

  T max(T a, T b);

  default T minus(T a, T b) {
    return plus(a, negate(b));
  }

  default T over(T a, T b) {
    return times(a, inverse(b));
  }

  default T abs(T a) {
    return max(a, negate(a));
  }

  default T power(T a, T exponent) {
    return exp(times(exponent, log(a)));
  }

  default T sqrt(T a) {
    return power(a, of(0.5));
  }

  default T expm1(T a) {
    return minus(exp(a), of(1));
  }

  default T log1p(T a) {
    return log(plus(of(1), a));
  }

  /** Holds anywhere, but cancels near 0. */
  default T tanh(T a) {
    return minus(of(1), over(of(2), plus(of(1), exp(times(of(2), a)))));
  }

  /** Keeps the digits of a small argument. */
  default T tanhOfSmall(T a) {
    T rise = expm1(times(of(2), a));
    return over(rise, plus(rise, of(2)));
  }

  default T asinh(T a) {
    return times(sign(a), asinhOfPositive(abs(a)));
  }

  /** Holds for any sign, but cancels far below 0. */
  default T asinhOfPositive(T a) {
    return log(plus(a, sqrt(plus(wholePower(a, 2), of(1)))));
  }

  default T sinc(T a) {
    return over(sin(a), a);
  }

  default T wholePower(T a, int exponent) {
    if (exponent < 2) {
      return exponent == 1 ? a : exponent == 0 ? of(1) : inverse(wholePower(a, -exponent));
    }
    T half = wholePower(a, exponent / 2);
    T square = times(half, half);
    return exponent % 2 == 0 ? square : times(square, a);
  }
}
