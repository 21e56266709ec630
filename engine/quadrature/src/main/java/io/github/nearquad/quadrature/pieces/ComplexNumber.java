package io.github.nearquad.quadrature.pieces;

/** A value of an integrand or of an integral. A real one has no imaginary part. */
public record ComplexNumber(double real, double imaginary) {
  public static final ComplexNumber ZERO = new ComplexNumber(0, 0);

  public double abs() {
    return imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
  }

  public double distance(ComplexNumber other) {
    return new ComplexNumber(real - other.real, imaginary - other.imaginary).abs();
  }

  public ComplexNumber times(double factor) {
    return new ComplexNumber(real * factor, imaginary * factor);
  }
}
