package io.github.nearquad.spi;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.numerics.math.BesselFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The Bessel function J_ν of one order, for a plugin's kernel or wave. It is safe to call from any
 * thread.
 *
 * <p>At any x, the error is within (4e-15 + 2e-16 ν) of the local amplitude. A negative x needs a
 * whole order, and else gives NaN.
 */
public final class BesselJ implements DoubleUnaryOperator {
  private static final double LARGEST_ORDER = 2000;

  private final BesselFunction function;

  private BesselJ(double order) {
    function = new BesselFunction(order);
  }

  /**
   * Returns J_ν.
   *
   * @throws InvalidInputException unless the order is above −1 and at most 2000
   */
  public static BesselJ of(double order) {
    if (!(order > -1 && order <= LARGEST_ORDER)) {
      throw new InvalidInputException("the order must be above -1 and at most 2000, not " + order);
    }
    return new BesselJ(order);
  }

  /** Returns J_ν(x). */
  @Override
  public double applyAsDouble(double x) {
    return function.applyAsDouble(x);
  }
}
