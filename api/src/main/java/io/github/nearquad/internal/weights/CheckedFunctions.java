package io.github.nearquad.internal.weights;

import io.github.nearquad.Functions;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.quadrature.family.MemberFunction;

/**
 * A user's callbacks, whose arrays are checked for their length.
 *
 * @param functions them
 * @param parts 1 if they are real, and 2 if they are complex
 * @param isFirstOnly whether the first stands for every member
 */
public record CheckedFunctions(Functions functions, int parts, boolean isFirstOnly)
    implements MemberFunction {
  public CheckedFunctions(Functions functions) {
    this(functions, functions.isComplex() ? 2 : 1, false);
  }

  @Override
  public boolean areAllTheSame() {
    return !isFirstOnly && functions.areAllTheSame();
  }

  @Override
  public double[] at(int[] members, double[] x) {
    return checked(functions.at(isFirstOnly ? new int[members.length] : members, x), x.length);
  }

  @Override
  public double[] onGrid(int[] members, double[] x) {
    return checked(
        functions.onGrid(isFirstOnly ? new int[members.length] : members.clone(), x.clone()),
        members.length * x.length);
  }

  /** This fault is no single member's, so it is not a refusal. */
  private double[] checked(double[] values, int count) {
    if (values.length != count * parts()) {
      throw new InvalidInputException(
          "the functions gave "
              + values.length
              + " numbers, where "
              + count * parts()
              + " were needed");
    }
    return values;
  }
}
