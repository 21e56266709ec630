package io.github.nearquad.formula.arithmetic;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.function.Function;

/** A formula's value, with more digits spent only where its running error calls for them. */
public final class Evaluation {
  /** A relative error above this is worth the thousandfold cost of extended precision. */
  public static final double TOLERATED = 1e-13;

  private static final int DIGITS = 18;

  private Evaluation() {}

  /** Returns the value at a double. */
  public static double careful(Node formula, double x) {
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
