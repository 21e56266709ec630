package io.github.nearquad.formula.asymptotic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

/** The distances d from 0 up to a length below 1 / e, and what an {@link Order} can be on them. */
final class Sliver {
  /**
   * The steps by parts that follow a power of L past 0. Each gains a factor of about (power + 1) L.
   */
  private static final int FURTHER_STEPS = 3;

  /** Past this power of L, the steps would be too many, and only a bound is given. */
  private static final int MOST_LOGS = 40;

  /** Every d. */
  final Range distances;

  /** L at the length, which is at least 1. */
  final Range depth;

  Sliver(Range length) {
    distances = new Range(0, length.high());
    depth = length.log().negate();
  }

  private Sliver(Range distances, Range depth) {
    this.distances = distances;
    this.depth = depth;
  }

  /** Returns the part of this that is e^shrink times shorter, which may be below any double. */
  Sliver shortened(double shrink) {
    return new Sliver(distances, depth.plus(shrink));
  }

  /** Returns the values of an order, without its level. */
  Range values(Order order) {
    if (order.isConstant()) {
      return Range.ONE;
    }
    return values(power(order), order.logs());
  }

  private Range values(Range power, Range logs) {
    return new Range(-logMost(-power.high(), -logs.low()), logMost(power.low(), logs.high())).exp();
  }

  /** Returns the power of d that an order has when its exponential is counted as one. */
  Range power(Order order) {
    if (order.growths().isEmpty()) {
      return order.power();
    }
    Order.Growth fastest = order.growths().get(0);
    Range rate = fastest.rate();
    for (Order.Growth slower : order.growths().subList(1, order.growths().size())) {
      rate =
          rate.plus(
              slower
                  .rate()
                  .times(
                      values(
                          Range.of(fastest.s()).plus(-slower.s()),
                          Range.of(slower.t()).plus(-fastest.t()))));
    }
    return order
        .power()
        .minus(rate.times(values(Range.of(-fastest.s()), Range.of(fastest.t()).plus(-1))));
  }

  /** Returns a bound on ln(dᵖ L^q), which is largest at L = q / p or at the length. */
  private double logMost(double p, double q) {
    if (!(p >= 0) || (p == 0 && q > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double at = q > p * depth.low() ? q / p : depth.low();
    double fall = p * at;
    double rise = q == 0 ? 0 : q * Math.log(at);
    return p == Double.POSITIVE_INFINITY ? -p : rise - fall + 4 * EPSILON * (Math.abs(rise) + fall);
  }

  /**
   * Returns ∫ d^(rate − 1) L^logs dd over e^logUnit; its lower end is infinite only if the integral
   * surely is.
   */
  Range integral(Range rate, Range logs, double logUnit) {
    return new Range(
        integral(rate.high(), logs.low(), logUnit).low(),
        integral(rate.low(), logs.high(), logUnit).high());
  }

  /** By parts, the integral is dʳ L^q / r times J(q) = 1 + q J(q − 1) / (r L). */
  private Range integral(double r, double q, double logUnit) {
    if (r == Double.POSITIVE_INFINITY) {
      return Range.ZERO;
    }
    if (r < 0 || (r == 0 && q >= -1)) {
      return Range.of(Double.POSITIVE_INFINITY);
    }
    Range z = depth.times(r);
    Range edge = (q == 0 ? Range.ZERO : depth.log().times(q)).minus(z).plus(-logUnit).exp();
    Range withoutPower =
        q < -1 ? edge.times(depth).over(Range.of(-q).plus(-1)) : Range.of(Double.POSITIVE_INFINITY);
    if (r == 0) {
      return withoutPower;
    }
    Range value =
        edge.over(Range.of(r))
            .times(
                byParts(Range.of(q), z, q <= MOST_LOGS ? (int) Math.max(0, q) + FURTHER_STEPS : 0));
    return new Range(Math.max(0, value.low()), Math.min(value.high(), withoutPower.high()));
  }

  /**
   * J(q) is the mean of (1 + t / z)^q for an exponential t, and so lies between 1 and that of e^(qt
   * / z).
   */
  private static Range byParts(Range q, Range z, int steps) {
    if (q.isZero()) {
      return Range.ONE;
    }
    Range room = Range.ONE.minus(q.over(z));
    Range crude =
        room.low() > 0 ? room.inverse().hull(Range.ONE) : new Range(1, Double.POSITIVE_INFINITY);
    if (steps == 0) {
      return crude;
    }
    Range finer = q.over(z).times(byParts(q.plus(-1), z, steps - 1)).plus(1);
    return new Range(Math.max(crude.low(), finer.low()), Math.min(crude.high(), finer.high()));
  }
}
