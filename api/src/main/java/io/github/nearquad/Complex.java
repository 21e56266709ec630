package io.github.nearquad;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.function.DoubleFunction;

/**
 * A complex value.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {
  /** Returns a complex function as the engine sees it. */
  static Integrand integrand(DoubleFunction<Complex> f) {
    return new Integrand(
        Node.ONE,
        x -> {
          double[][] values = new double[2][x.length];
          for (int i = 0; i < x.length; i++) {
            Interrupts.check();
            Complex value = f.apply(x[i]);
            values[0][i] = value.real();
            values[1][i] = value.imaginary();
          }
          return values;
        });
  }

  /** Returns the modulus. */
  public double abs() {
    return imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
  }

  /** Returns {@code this + other}. */
  public Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  /** Returns {@code this − other}. */
  public Complex minus(Complex other) {
    return new Complex(real - other.real, imaginary - other.imaginary);
  }

  /** Returns this times a real factor. */
  public Complex times(double factor) {
    return new Complex(real * factor, imaginary * factor);
  }
}
