package io.github.nearquad;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The integrands of a {@link Family}, numbered from 0. They are asked for many values at once, and
 * are never called from another thread than the caller's.
 */
@FunctionalInterface
public interface Functions {
  /**
   * Returns the value of members[i] at x[i], for each i. A complex value takes two places: its real
   * part and then its imaginary one. The arguments must not be changed.
   */
  double[] at(int[] members, double[] x);

  /**
   * Returns the values of each member in turn at all the points. Override it if a member or a point
   * has work that can be done once.
   */
  default double[] onGrid(int[] members, double[] x) {
    int[] owners = new int[members.length * x.length];
    double[] points = new double[owners.length];
    for (int m = 0; m < members.length; m++) {
      Arrays.fill(owners, m * x.length, (m + 1) * x.length, members[m]);
      System.arraycopy(x, 0, points, m * x.length, x.length);
    }
    return at(owners, points);
  }

  /** Returns whether the values are complex. */
  default boolean isComplex() {
    return false;
  }

  /** Returns whether all members are one function, so that only their ends differ. */
  default boolean areAllTheSame() {
    return false;
  }

  /** Returns f(x, p) for each of some values of p. */
  static Functions of(DoubleBinaryOperator f, double... parameters) {
    double[] p = parameters.clone();
    return (members, x) -> {
      double[] values = new double[x.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = f.applyAsDouble(x[i], p[members[i]]);
      }
      return values;
    };
  }

  /** Returns one function for every member. */
  static Functions of(DoubleUnaryOperator f) {
    return new Functions() {
      @Override
      public double[] at(int[] members, double[] x) {
        double[] values = new double[x.length];
        Arrays.setAll(values, i -> f.applyAsDouble(x[i]));
        return values;
      }

      @Override
      public boolean areAllTheSame() {
        return true;
      }
    };
  }
}
