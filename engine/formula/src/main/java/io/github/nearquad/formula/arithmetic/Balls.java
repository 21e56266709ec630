package io.github.nearquad.formula.arithmetic;

import io.github.nearquad.formula.tree.Node;

/**
 * A formula's values at many points in plain double, each with a bound on its error. The bound
 * holds for every x within the error that the points came with. A value that has overflowed, or
 * whose bound is lost, has an error that is not finite.
 *
 * @param values the values; a single one stands for every point
 * @param errors their bounds
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Balls(double[] values, double[] errors) {
  /** Covers the rounding of the bounds themselves, in a formula of the greatest length. */
  private static final double MARGIN = 1 + 1e-9;

  Balls(int size) {
    this(new double[size], new double[size]);
  }

  /** Returns a formula at these points, in new arrays. */
  public Balls image(Node formula) {
    return image(formula, size());
  }

  /** Returns a formula at one point, for each of the values that its {@link Node.Varying}s have. */
  public static Balls ofMembers(Node formula, double x, double error, int members) {
    return new Balls(new double[] {x}, new double[] {error}).image(formula, members);
  }

  private Balls image(Node formula, int size) {
    Balls raw = formula.in(BallArithmetic.INSTANCE, this);
    Balls image = new Balls(size);
    int mask = raw.mask();
    for (int i = 0; i < size; i++) {
      image.values[i] = raw.values[i & mask];
      image.errors[i] = raw.errors[i & mask] * MARGIN;
    }
    return image;
  }

  int size() {
    return values.length;
  }

  /** Takes an index to this one's own, which for a constant is 0. */
  int mask() {
    return values.length == 1 ? 0 : -1;
  }
}
