package io.github.nearquad.quadrature.family;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.quadrature.source.Anchor;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The values of the parameters, as formulas take them: each is the decimal that it prints as.
 *
 * @param columns for each parameter, a value for every member, or one for all
 */
public record ParameterTable(List<double[]> columns) {
  public double value(int parameter, int member) {
    double[] column = columns.get(parameter);
    return column[column.length == 1 ? 0 : member];
  }

  /** Returns the values of one member. */
  public IntFunction<Node> of(int member) {
    return parameter -> number(value(parameter, member));
  }

  private static Node number(double value) {
    if (Double.isNaN(value)) {
      throw new Refusal.BadInput("a parameter or an end is NaN");
    }
    return Double.isFinite(value)
        ? Anchor.atDecimal(value).formula()
        : Node.of(Math.signum(value)).over(Node.ZERO);
  }

  /** Returns the values of several members at once. */
  IntFunction<Node> of(int[] members) {
    Map<Integer, Node> made = new HashMap<>();
    return parameter -> made.computeIfAbsent(parameter, any -> varying(parameter, members));
  }

  private Node varying(int parameter, int[] members) {
    double[] values = new double[members.length];
    double[] errors = new double[members.length];
    Arrays.setAll(values, k -> value(parameter, members[k]));
    Arrays.setAll(errors, k -> Math.ulp(values[k]) / 2 + Double.MIN_VALUE);
    double least = Doubles.min(values);
    double most = Doubles.max(values);
    if (least == most) {
      return number(least);
    }
    if (!Double.isFinite(most - least)) {
      throw new Refusal.BadInput("a parameter is not finite");
    }
    return new Node.Varying(
        values, errors, Bounds.of(Math.nextDown(least), Math.nextUp(most)).enclosure());
  }

  /**
   * Returns some members in an order in which neighbours have nearby values. They are halved again
   * and again along the parameter that spreads most, for its size.
   */
  int[] byNearness(int[] members, Set<Integer> parameters, int fewest) {
    int widest = -1;
    double spread = 0;
    for (int parameter : parameters) {
      DoubleSummaryStatistics values =
          Arrays.stream(members).mapToDouble(m -> value(parameter, m)).summaryStatistics();
      double own =
          (values.getMax() - values.getMin())
              / (Math.abs(values.getMax()) + Math.abs(values.getMin()));
      if (!(own <= spread) && values.getMax() != values.getMin()) {
        widest = parameter;
        spread = own;
      }
    }
    if (widest < 0 || members.length <= fewest) {
      return members;
    }
    int[] sorted = sorted(members, widest);
    if (parameters.stream().filter(parameter -> columns.get(parameter).length > 1).count() == 1) {
      return sorted;
    }
    int half = sorted.length / 2;
    return Ints.concat(
        byNearness(Arrays.copyOf(sorted, half), parameters, fewest),
        byNearness(Arrays.copyOfRange(sorted, half, sorted.length), parameters, fewest));
  }

  /** A key is the value in single precision, in an order that longs keep, above the member. */
  private int[] sorted(int[] members, int parameter) {
    long[] keys = new long[members.length];
    for (int k = 0; k < keys.length; k++) {
      int bits = Float.floatToIntBits((float) value(parameter, members[k]));
      keys[k] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | members[k];
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, k -> (int) keys[k]);
    return order;
  }
}
