package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;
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

  /** A value from extended precision has a double's digits and two more. */
  private static final double LOG_SETTLED = Math.log(1e-18);

  /** The first run has so many bits beyond those known to cancel, which is more than a pair's. */
  private static final int FIRST_BITS = 128;

  /** Enough for the fourth power of the least double to cancel. */
  private static final int MOST_BITS = 5000;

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
    return (lost ? improved(value, formula, big -> big.of(x), 0) : value).doubleValue();
  }

  /**
   * Returns a value from rising precisions, or else the rough one.
   *
   * @param x gives the argument in an arithmetic
   * @param lost the digits that are known to cancel
   */
  public static Wide improved(
      Wide rough, Node formula, Function<BigArithmetic, BigBall> x, int lost) {
    Wide best = rough;
    for (int bits = FIRST_BITS + BigBall.bitsOf(lost); bits < MOST_BITS; bits *= 2) {
      BigArithmetic arithmetic = new BigArithmetic(bits);
      BigBall value = formula.in(arithmetic, x.apply(arithmetic));
      if (value.isUndefined()
          || value.isZero()
          || value.logError() < value.logAbs() + LOG_SETTLED) {
        return arithmetic.wide(value);
      }
      if (value.isFinite()
          && !(value.logError() + 1 > Math.log(best.error()) + best.scale().hi())) {
        best = arithmetic.wide(value);
      }
    }
    return best;
  }
}
