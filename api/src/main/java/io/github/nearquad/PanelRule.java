package io.github.nearquad;

import java.math.BigDecimal;

/**
 * The Gauss rule for t^power on (0, 1) that every panel uses, with the highest of its orthonormal
 * polynomials at the nodes. A function's coefficients in those tell whether the panel resolves it.
 */
final class PanelRule {
  static final int POINTS = 48;
  static final PanelRule LEGENDRE = new PanelRule(BigDecimal.ZERO);
  private static final int TAIL = 3;

  private final double power;
  private final Rule rule;
  private final double[][] highest = new double[TAIL][POINTS];

  private PanelRule(BigDecimal power) {
    this.power = power.doubleValue();
    Recurrence recurrence =
        new JacobiBase(BigDecimal.ZERO, power, BigDecimal.ZERO, BigDecimal.ONE).recurrence(POINTS);
    rule = recurrence.rule();
    for (int i = 0; i < POINTS; i++) {
      double before = 0;
      double value = 1;
      for (int k = 1; k < POINTS; k++) {
        double next = (rule.node(i) - recurrence.alpha(k - 1)) * value;
        next = (next - Math.sqrt(recurrence.beta(k - 1)) * before) / Math.sqrt(recurrence.beta(k));
        before = value;
        value = next;
        highest[k % TAIL][i] = value;
      }
    }
  }

  /** Returns the rule for a power at an end; the whole part of the power is just a polynomial. */
  static PanelRule forEnd(BigDecimal power) {
    if (power.compareTo(BigDecimal.ONE.negate()) <= 0) {
      throw new InvalidInputException("the power " + power + " at an end is not integrable");
    }
    BigDecimal fraction = power.signum() > 0 ? power.remainder(BigDecimal.ONE) : power;
    return fraction.signum() == 0 ? LEGENDRE : new PanelRule(fraction);
  }

  double node(int i) {
    return rule.node(i);
  }

  /** Returns the logarithm of node i's weight for dt, with the rule's own power divided out. */
  double logWeight(int i) {
    return rule.logWeight(i) - (power == 0 ? 0 : power * Math.log(rule.node(i)));
  }

  /** Returns the size of the highest coefficients of the function that has these masses. */
  double tail(double[] masses) {
    double tail = 0;
    for (double[] polynomial : highest) {
      double coefficient = 0;
      for (int i = 0; i < POINTS; i++) {
        coefficient += masses[i] * polynomial[i];
      }
      tail = Math.max(tail, Math.abs(coefficient));
    }
    return tail;
  }
}
