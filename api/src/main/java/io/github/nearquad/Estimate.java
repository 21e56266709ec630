package io.github.nearquad;

/**
 * One method's answer for an integral.
 *
 * @param value the value
 * @param error its estimated absolute error
 * @param status why the method stopped
 */
record Estimate(Complex value, double error, Integral.Status status) {
  static final Estimate NONE =
      new Estimate(new Complex(0, 0), Double.POSITIVE_INFINITY, Integral.Status.UNRESOLVED);
}
