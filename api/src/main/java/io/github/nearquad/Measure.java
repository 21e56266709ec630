package io.github.nearquad;

import io.github.nearquad.spi.Kernel;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A weight as the samplers see it: a positive envelope times 1 + wave, in the variable u. The
 * envelope is the base times the positive factors; the wave is the factor of a signed kernel.
 *
 * @param kernel what the family defined
 * @param density the kernel's base, in double
 * @param logTimes the logarithm of the user's own factor, if there is one
 * @param grading the variable of the polynomials
 */
record Measure(
    Kernel kernel, BaseDensity density, @Nullable DoubleUnaryOperator logTimes, Grading grading) {

  static Measure of(Kernel kernel) {
    return new Measure(kernel, BaseDensity.of(kernel.base()), null, Grading.NONE);
  }

  Measure timesExp(DoubleUnaryOperator logFactor) {
    DoubleUnaryOperator before = logTimes;
    DoubleUnaryOperator product =
        before == null ? logFactor : x -> before.applyAsDouble(x) + logFactor.applyAsDouble(x);
    return new Measure(kernel, density, product, grading);
  }

  /** Returns this in u = asinh of the distance from the lower end, or else from the centre. */
  Measure graded(double scale) {
    double origin = Double.isFinite(base().lower()) ? base().lower() : density.centre();
    return new Measure(kernel, density, logTimes, new Grading(origin, scale));
  }

  Measure tilted(double atLower, double atUpper) {
    return new Measure(kernel, density.tilted(atLower, atUpper), logTimes, grading);
  }

  /** Returns this with only the base's powers at the ends, which 1 + wave has. */
  Measure withoutEndPowers() {
    return new Measure(kernel.withEndPowers(0, 0), density, logTimes, grading);
  }

  /** Returns this without its wave. */
  Measure envelope() {
    return isSigned() ? new Measure(Kernel.classical(base()), density, logTimes, grading) : this;
  }

  Base base() {
    return kernel.base();
  }

  boolean isSigned() {
    return kernel.isSigned();
  }

  boolean hasFactor() {
    return logTimes != null || kernel.logFactor().isPresent();
  }

  /** Returns whether this is the family's own weight, whose closed forms hold. */
  boolean isUnchanged() {
    return logTimes == null && grading.isNone();
  }

  boolean isClassical() {
    return isUnchanged() && !hasFactor() && !isSigned();
  }

  double lower() {
    return grading.u(base().lower());
  }

  double upper() {
    return grading.u(base().upper());
  }

  /** Returns the logarithm of the envelope over the base. */
  double logFactor(double x) {
    double own = kernel.logFactor().isPresent() ? kernel.logFactor().get().applyAsDouble(x) : 0;
    return logTimes == null ? own : own + logTimes.applyAsDouble(x);
  }

  /** Returns the kernel over the envelope. */
  double wave(double x) {
    double wave = isSigned() ? kernel.signedFactor().orElseThrow().applyAsDouble(x) : 1;
    if (!(Math.abs(wave) <= 1 + 1e-9)) {
      throw new InvalidInputException(
          "a signed factor must lie between -1 and 1, but it is " + wave + " at x = " + x);
    }
    return wave;
  }

  /** Returns the logarithm of the envelope's density in u. */
  double logEnvelope(double u) {
    double x = grading.x(u);
    double logBase = density.log(x, x - base().lower(), base().upper() - x);
    return logBase + logFactor(x) + Math.log(grading.slope(u));
  }
}
