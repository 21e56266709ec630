package io.github.nearquad.formula.tree;

/**
 * The operations that every formula is made of, on one kind of number.
 *
 * @param <T> the kind of number
 */
public interface Arithmetic<T> {
  T of(double exact);

  T constant(Node.Constant constant);

  T pi();

  T plus(T a, T b);

  T negate(T a);

  T times(T a, T b);

  T inverse(T a);

  T exp(T a);

  T log(T a);

  T sin(T a);

  T cos(T a);

  T atan(T a);

  T erfc(T a);

  /** Returns ln |Γ(a)|. */
  T logGamma(T a);

  T bessel(Node.Bessel call, T a);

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
