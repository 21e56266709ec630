package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.function.Function;

/** A formula's values: in plain double, and wider only where their running error calls for it. */
public final class Evaluation {
  /**
   * A relative error up to this is what a few operations in double leave, and a pair would not do
   * much better.
   */
  public static final double PLAIN = 16 * EPSILON;

  /**
   * A relative error above this, a tenth of the 1e-12 promised of a rule, is worth the thousandfold
   * cost of extended precision.
   */
  public static final double TOLERATED = 1e-13;

  /** Two runs in extended precision must agree to a double's digits and two more. */
  private static final int DIGITS = 18;

  private Evaluation() {}

  /** Returns the value at a double. */
  public static double careful(Node formula, double x) {
    return careful(formula, new double[] {x})[0];
  }

  /** Returns the values at some doubles. */
  public static double[] careful(Node formula, double[] x) {
    Balls plain = new Balls(x, new double[x.length]).image(formula);
    double[] values = plain.values();
    for (int i = 0; i < x.length; i++) {
      if (!(plain.errors()[i] <= PLAIN * Math.abs(values[i]) && Double.isFinite(values[i]))) {
        values[i] = wider(formula, x[i]);
      }
    }
    return values;
  }

  private static double wider(Node formula, double x) {
    Wide value = WideArithmetic.value(formula, Wide.of(x));
    boolean lost = value.relativeError() > TOLERATED && Double.isFinite(x);
    return (lost ? improved(value, formula, precision -> precision.of(x), 0) : value).doubleValue();
  }

  /**
   * Returns a value from extended precision, or else the rough one.
   *
   * @param lost the digits that are known to cancel
   */
  public static Wide improved(Wide rough, Node formula, Function<Precision, Real> x, int lost) {
    return PreciseArithmetic.settled(formula, x, lost, DIGITS).map(Wide::of).orElse(rough);
  }
}
