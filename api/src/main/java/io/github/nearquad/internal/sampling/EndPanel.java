package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.JacobiWeight;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.GolubWelsch;
import io.github.nearquad.numerics.rules.Points;
import java.math.BigDecimal;

/**
 * The Gauss rule for t^power on (0, 1), which is Legendre's away from the ends, with the highest of
 * its orthonormal polynomials at the nodes. A function's coefficients in those tell whether the
 * panel resolves it.
 */
final class EndPanel {
  static final int POINTS = LegendrePanel.longer().size();
  static final EndPanel LEGENDRE = new EndPanel(BigDecimal.ZERO);

  /** As many coefficients tell the error as on a {@link LegendrePanel}. */
  private static final int TAIL = LegendrePanel.TAIL;

  private final double power;
  private final Points rule;
  private final double[][] highest = new double[TAIL][POINTS];

  private EndPanel(BigDecimal power) {
    this.power = power.doubleValue();
    Coefficients recurrence = JacobiWeight.ofPanel(power).coefficients(POINTS);
    rule =
        power.signum() == 0
            ? LegendrePanel.longer().onUnitInterval()
            : GolubWelsch.rule(recurrence);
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
  static EndPanel forEnd(BigDecimal power) {
    if (power.compareTo(BigDecimal.ONE.negate()) <= 0) {
      throw new Refusal.BadInput("the power " + power + " at an end is not integrable");
    }
    BigDecimal fraction = power.signum() > 0 ? power.remainder(BigDecimal.ONE) : power;
    return fraction.signum() == 0 ? LEGENDRE : new EndPanel(fraction);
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
