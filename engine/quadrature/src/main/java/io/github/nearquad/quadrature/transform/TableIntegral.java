package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.math.Interrupts;

/**
 * The integrals of a table from its first row up to any point. The estimate is that of its
 * transform at r = 0: the errors of the intervals add up, and add in squares as the noise of the
 * rows does.
 */
public final class TableIntegral {
  private final TableInterpolant table;

  /** The integral up to each row, and its error up to the next. */
  private final double[] sums;

  private final double[] errors;

  public TableIntegral(double[] x, double[] f) {
    table = new TableInterpolant(x, f, true);
    sums = new double[x.length];
    errors = new double[x.length - 1];
    CompensatedSum sum = new CompensatedSum();
    double added = 0;
    double root = 0;
    for (int i = 0; i < errors.length; i++) {
      Interrupts.check();
      double width = x[i + 1] - x[i];
      sum.add(table.integral(i, x[i + 1]));
      sums[i + 1] = sum.value();
      added += (table.error(i) + 4 * EPSILON * (Math.abs(f[i]) + Math.abs(f[i + 1]))) * width;
      root = TableError.hypot(root, table.error(i) * width);
      errors[i] = added + TableTransform.SCATTER * root;
    }
  }

  /** Returns the integral up to a point within the rows. */
  public double at(double x) {
    int row = table.interval(x);
    return x == table.x(row + 1)
        ? sums[row + 1]
        : x == table.x(row) ? sums[row] : sums[row] + table.integral(row, x);
  }

  public double errorAt(double x) {
    return x == table.x(0) ? 0 : errors[table.interval(Math.nextDown(x))];
  }
}
