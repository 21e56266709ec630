package io.github.nearquad.formula.asymptotic;

import java.util.Comparator;
import java.util.List;

/**
 * How fast a function of the distance d grows or falls as d goes to 0: exp(level + Σ rate × Lᵗ /
 * dˢ) × d^power × L^logs, where L = ln(1 / d). Each range holds a value that may vary with d.
 *
 * @param level a constant that keeps the coefficients beside this in range
 * @param power of d
 * @param logs the power of L
 * @param growths the terms of the sum, the fastest first; none has a rate of 0
 */
public record Order(double level, Range power, Range logs, List<Growth> growths) {
  static final Order ONE = of(0, 0);

  /** The term rate × Lᵗ / dˢ, where s is above 0, or else t is above 1. */
  record Growth(Range rate, double s, double t) {
    static final Comparator<Growth> FASTEST_FIRST =
        Comparator.comparingDouble(Growth::s).thenComparingDouble(Growth::t).reversed();

    Growth at(Range other) {
      return new Growth(other, s, t);
    }
  }

  /** Returns d^power L^logs. */
  static Order of(double power, double logs) {
    return new Order(0, Range.of(power), Range.of(logs), List.of());
  }

  Order at(double otherLevel) {
    return new Order(otherLevel, power, logs, growths);
  }

  /** Returns this times dᵏ. */
  Order shifted(double k) {
    return k == 0 ? this : new Order(level, power.plus(k), logs, growths);
  }

  /** Returns this to a power, without its level. */
  Order pow(Range exponent) {
    List<Growth> scaled =
        growths.isEmpty() || exponent.isZero()
            ? List.of()
            : growths.stream().map(growth -> growth.at(growth.rate.times(exponent))).toList();
    return new Order(0, power.times(exponent), logs.times(exponent), scaled);
  }

  /** Returns whether this is a constant times a whole power of d. */
  boolean isWholePower() {
    return growths.isEmpty()
        && logs.isZero()
        && power.low() == power.high()
        && power.low() == Math.rint(power.low());
  }

  boolean isConstant() {
    return isWholePower() && power.low() == 0;
  }
}
