package io.github.nearquad.quadrature.family;

import io.github.nearquad.quadrature.source.Integrand;
import java.util.Arrays;

/** The callbacks of a family. A complex value is its real part and then its imaginary one. */
public interface MemberFunction {
  /** Returns 1 if the values are real, and 2 if they are complex. */
  int parts();

  /** Returns whether all members are one function. */
  boolean areAllTheSame();

  /** Returns the value of members[i] at x[i], for each i. */
  double[] at(int[] members, double[] x);

  /** Returns the values of each member in turn at all the points. */
  double[] onGrid(int[] members, double[] x);

  /** Returns one member as a function by itself. */
  default Integrand.Batch member(int member) {
    return x -> components(onGrid(new int[] {member}, x), 0, x.length);
  }

  /** Returns a run of some values by component. */
  default double[][] components(double[] values, int from, int count) {
    if (parts() == 1) {
      return new double[][] {Arrays.copyOfRange(values, from, from + count)};
    }
    double[][] components = new double[2][count];
    for (int j = 0; j < count; j++) {
      components[0][j] = values[2 * (from + j)];
      components[1][j] = values[2 * (from + j) + 1];
    }
    return components;
  }
}
