package io.github.nearquad.quadrature.pieces;

import java.util.function.IntToDoubleFunction;

/**
 * The power of the distance that three values show.
 *
 * @param power that between the first two; NaN if they differ in sign
 * @param further that between the last two
 */
public record PowerFit(double power, double further) {
  /** Fits the values at three indices. */
  public static PowerFit of(
      IntToDoubleFunction distance, IntToDoubleFunction value, int first, int second, int third) {
    return new PowerFit(
        between(distance, value, first, second), between(distance, value, second, third));
  }

  /** Returns the power between the values at two indices. */
  static double between(IntToDoubleFunction distance, IntToDoubleFunction value, int i, int j) {
    return Math.log(value.applyAsDouble(i) / value.applyAsDouble(j))
        / Math.log(distance.applyAsDouble(i) / distance.applyAsDouble(j));
  }

  /** Returns by how much the power changes towards the first value. */
  public double change() {
    return power - further;
  }
}
