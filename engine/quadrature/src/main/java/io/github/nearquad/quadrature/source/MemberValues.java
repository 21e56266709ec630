package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.formula.arithmetic.Balls;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.tree.Node;

/**
 * The values of a formula for all the members that are taken together, in plain double. There is no
 * wider arithmetic here: a member that needs one fails, and is then taken alone.
 */
final class MemberValues {
  private MemberValues() {}

  /** Returns them by member, with NaN where rounding has taken too many digits. */
  static double[][] careful(Node formula, double[] x, int members) {
    double[][] values = new double[members][x.length];
    for (int j = 0; j < x.length; j++) {
      Balls balls = Balls.ofMembers(formula, x[j], 0, members);
      for (int k = 0; k < members; k++) {
        double value = balls.values()[k];
        boolean serves =
            balls.errors()[k] <= Evaluation.TOLERATED * Math.abs(value) + LEAST_MEASURABLE;
        values[k][j] = serves ? value : Double.NaN;
      }
    }
    return values;
  }

  /**
   * Returns them with bounds on their errors.
   *
   * @param shifts the errors of the points
   * @param timesDistance whether each value is multiplied by its distance
   */
  static SpanValues bounded(
      Node formula,
      double[] x,
      double[] shifts,
      double[] distances,
      boolean timesDistance,
      int members) {
    double[][] values = new double[members][x.length];
    double[] noise = new double[members];
    for (int j = 0; j < x.length; j++) {
      Balls balls = Balls.ofMembers(formula, x[j], shifts[j], members);
      double scale = timesDistance ? distances[j] : 1;
      for (int k = 0; k < members; k++) {
        values[k][j] = balls.values()[k] * scale;
        noise[k] = Math.max(noise[k], balls.errors()[k] * scale);
      }
    }
    // The product with a distance may underflow.
    return new SpanValues(
        values, distances, 0, new Components(noise).map(each -> each + Double.MIN_NORMAL), true, 1);
  }
}
