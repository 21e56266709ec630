package io.github.nearquad.formula.asymptotic;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import java.util.Arrays;

/**
 * A function on a {@link Sliver}: an order times Σ terms[k] dᵏ. Each range holds a value that may
 * vary with d, and the last takes in all the higher terms.
 *
 * @param order how fast it grows or falls
 * @param terms {@link #TERMS} ranges
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Germ(Order order, Range[] terms) {
  /** Enough for four orders to cancel, as in (cos x − 1 + x² / 2) / x⁴. */
  static final int TERMS = 5;

  /**
   * Within this and its inverse, the power of a first term that a series takes is a normal double.
   */
  private static final double EXTREME = 1e50;

  static final Germ UNKNOWN = of(Range.UNKNOWN);

  public static Germ of(Range value) {
    return of(Order.ONE, value);
  }

  static Germ of(Order order, Range... first) {
    Range[] terms = Arrays.copyOf(first, TERMS);
    Arrays.fill(terms, first.length, TERMS, Range.ZERO);
    return new Germ(order, terms);
  }

  boolean isZero() {
    for (Range term : terms) {
      if (!term.isZero()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the values of the series alone. */
  Range series(Range distances) {
    Range sum = terms[TERMS - 1];
    for (int k = TERMS - 2; k >= 0; k--) {
      sum = sum.isZero() ? terms[k] : sum.times(distances).plus(terms[k]);
    }
    return sum;
  }

  public Germ times(Range factor) {
    Range[] scaled = terms.clone();
    for (int k = 0; k < TERMS; k++) {
      scaled[k] = terms[k].isZero() ? terms[k] : terms[k].times(factor);
    }
    return new Germ(order, scaled);
  }

  Germ with(Order other) {
    return new Germ(other, terms);
  }

  /** Returns the same function at another level. */
  Germ at(double level) {
    return level == order.level()
        ? this
        : times(Range.of(order.level()).plus(-level).exp()).with(order.at(level));
  }

  /** Returns this without its first term, which may be called for only if the order is 1. */
  Germ withoutConstant() {
    return of(order.shifted(1), Arrays.copyOfRange(terms, 1, TERMS)).leading();
  }

  /** Returns the same function with a first term that is not 0, and is of a moderate size. */
  Germ leading() {
    int first = 0;
    while (first < TERMS - 1 && terms[first].isZero()) {
      first++;
    }
    Germ shifted =
        first == 0 ? this : of(order.shifted(first), Arrays.copyOfRange(terms, first, TERMS));
    double size = terms[first].largest();
    boolean extreme =
        (size > EXTREME && size < Double.POSITIVE_INFINITY) || (size > TINY && size < 1 / EXTREME);
    return extreme ? shifted.at(order.level() + Math.rint(Math.log(size))) : shifted;
  }
}
