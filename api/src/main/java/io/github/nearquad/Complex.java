package io.github.nearquad;

/**
 * A complex value.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {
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
