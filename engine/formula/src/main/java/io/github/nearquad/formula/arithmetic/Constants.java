package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;

/**
 * The values of constant formulas. One that has cancelled, or may be whole, is worked out {@link
 * Exact}ly or with more digits, since a sign or a step may depend on it.
 */
public final class Constants {
  /** A refined value has the digits of a pair of doubles. */
  private static final double PAIR = 4 * EPSILON * EPSILON;

  private static final int FIRST_BITS = 128;

  /** A constant that is still not told from 0 with so many bits, beyond its own scales, is left. */
  private static final int LAST_BITS = 512;

  /** No more bits are spent on scales, which keeps a constant to a fraction of a second. */
  private static final int MOST_SCALE_BITS = 8192;

  private Constants() {}

  /** Returns a constant formula with its value. */
  public static Node.Folded folded(Node constant) {
    if (constant instanceof Node.Folded folded) {
      return folded;
    }
    Node certain = Rewriting.certified(constant);
    Wide value = WideArithmetic.value(certain, Wide.ZERO);
    boolean serves = value.relativeError() <= Evaluation.PLAIN && !value.mayBeWhole();
    return new Node.Folded(certain, serves || value.error() == 0 ? value : refined(certain, value));
  }

  /** Returns the value to about the digits of a double at least, if it can be had. */
  public static Wide value(Node constant) {
    return constant instanceof Node.Constant plain ? plain.wide() : folded(constant).wide();
  }

  /** Returns the value to the digits of a pair, if it can be had. */
  public static Wide closeValue(Node constant) {
    Wide value = value(constant);
    return value.relativeError() <= 4 * PAIR ? value : refined(constant, value);
  }

  private static Wide refined(Node constant, Wide rough) {
    Node plain = Exact.of(constant).formula();
    Wide best = WideArithmetic.value(plain, Wide.ZERO);
    double lastBits = LAST_BITS + Math.min(MOST_SCALE_BITS, 4 * logScale(plain));
    for (int bits = FIRST_BITS; bits <= lastBits && !(best.relativeError() <= PAIR); bits *= 2) {
      BigArithmetic arithmetic = new BigArithmetic(bits);
      BigBall value = arithmetic.value(plain);
      best = value.isFinite() ? arithmetic.wide(value) : best;
    }
    // A rule may have made a number of what has none, as of 0 × ln(−1).
    return Double.isNaN(rough.lead()) && rough.error() == 0 ? rough : best;
  }

  /** Returns the largest |ln| of any part's size. */
  private static double logScale(Node constant) {
    return constant.all().stream()
        .mapToDouble(part -> Math.abs(WideArithmetic.value(part, Wide.ZERO).logAbs()))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
