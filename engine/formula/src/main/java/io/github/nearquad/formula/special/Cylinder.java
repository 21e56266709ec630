package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Germ;
import io.github.nearquad.formula.asymptotic.GermArithmetic;
import io.github.nearquad.formula.asymptotic.Range;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.BoundsArithmetic;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.enclosure.DiscArithmetic;
import io.github.nearquad.formula.enclosure.Taylor;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.Optional;

/**
 * Y_ν(u), e^(−u) I_ν(u) or e^u K_ν(u), of a constant order from 0 up. They are had in double alone,
 * and so take no part in a proof.
 *
 * @param order ν
 * @param function which one, with the constants of that order
 */
public record Cylinder(Node order, CylinderFunction function) implements SpecialFunction {
  /** Y_0 has its first crest at 2.197, and any other Y_ν later, and past ν. */
  private static final double Y_RISES = 2.19;

  /** Up to this angle from the axis, the rates of the scaled I and K hold. */
  private static final double WIDEST_ANGLE = Math.PI / 4;

  /** A slope by ln u is a difference over this step, and is right to this times the rate. */
  private static final double STEP = 1e-6;

  /**
   * From this and 2ν² on, the rest of Hankel's expansion is within a quarter of its second term.
   */
  private static final double FAR = 50;

  /** Below this, u^∓ν times I, K or Y is monotonic, but for a share of u². */
  private static final double NEAR = 0.1;

  /** Once u and u^ν are below e^this, such a product has reached its limit. */
  private static final double LOG_LIMIT = -50;

  @Override
  public boolean isWave() {
    return function.kind() == CylinderFunction.Kind.Y;
  }

  @Override
  public boolean isSingularAtZero() {
    return true;
  }

  @Override
  public boolean isCertified() {
    return false;
  }

  @Override
  public Special certified() {
    return this;
  }

  @Override
  public Optional<Hankel> hankel() {
    return isWave() ? Optional.of(new Hankel(order, function.order(), true)) : Optional.empty();
  }

  @Override
  public Wide inDouble(Wide u) {
    return CylinderValues.of(function, u);
  }

  @Override
  public BigBall at(BigArithmetic big, BigBall u) {
    return BigBall.UNKNOWN;
  }

  @Override
  public Bounds on(BoundsArithmetic bounds, Bounds a) {
    Bounds u = bounds.restricted(a, 0);
    Bounds ends = Bounds.between(at(u.low()), at(u.high()));
    return ends.isUndefined()
        ? ends
        : switch (function.kind()) {
          case K -> ends.from(0);
          case I -> ofI(u, ends);
          case Y -> ofY(bounds, u, ends);
        };
  }

  /**
   * e^(−u) I_ν has one crest, between ν² and ν² + ν (by Amos's bounds on I_{ν+1} / I_ν). Up to
   * there, its derivative by ln u is below ν and below ½.
   */
  private Bounds ofI(Bounds u, Bounds ends) {
    double nu = function.order();
    double from = Math.max(u.low().doubleValue(), nu * nu);
    double to = Math.min(u.high().doubleValue(), nu * nu + nu);
    Wide rise = Wide.of(Math.pow(to / from, Math.min(nu, 0.5)) * Rounding.UP);
    return (from < to ? ends.including(at(Wide.of(from)).times(rise)) : ends).from(0);
  }

  /**
   * Past its rise, |Y_ν| is below the amplitude of Hankel's function, which falls, and so is half
   * its slope.
   */
  private Bounds ofY(BoundsArithmetic bounds, Bounds u, Bounds ends) {
    double nu = function.order();
    double rises = Math.max(Y_RISES, nu);
    double from = Math.max(rises, u.low().doubleValue());
    double to = u.high().doubleValue();
    if (to <= rises) {
      return ends;
    }
    double bound = from > 2 * nu + 2 ? BesselJ.AMPLITUDE / Math.sqrt(from) : 1 / Math.cbrt(from);
    double slack = 2 * (to - from + Math.ulp(to)) * bound;
    return slack < bound
        ? bounds.plus(ends, Bounds.of(-slack, slack))
        : ends.including(Wide.of(bound)).including(Wide.of(-bound));
  }

  @Override
  public Disc on(DiscArithmetic discs, Disc a) {
    Taylor log = discs.log(a).flat();
    if (!(log.spread() < WIDEST_ANGLE)) {
      return Disc.UNKNOWN;
    }
    return isWave() ? ofY(discs, a.flat()) : ofScaled(discs, log);
  }

  /**
   * As for J, in units that keep it from overflowing. A larger κ than is needed suits the logarithm
   * of Y₀.
   */
  private Disc ofY(DiscArithmetic discs, Taylor u) {
    double c = u.centre();
    double least = c - u.spread();
    if (!(least > TINY)) {
      return Disc.UNKNOWN;
    }
    CylinderValues y = new CylinderValues(function, Wide.of(c));
    double logUnit = Math.rint(y.amplitude().logAbs());
    double value = y.value().over(logUnit);
    double kappa = Math.hypot(1, (function.order() + 1) / least);
    double slope = function.order() * value / c - y.next().over(logUnit);
    Disc scaled =
        discs.isSteadyWave(u)
            ? discs.of(value)
            : BesselJ.risen(
                value,
                Math.max(Math.abs(value), Math.abs(slope) / kappa),
                (kappa + 1 / least) * u.spread());
    return discs.times(discs.exp(discs.of(logUnit)), scaled);
  }

  /**
   * By Debye's expansions, the logarithm of e^(−u) I_ν or e^u K_ν has a derivative by ln u of about
   * ±(√(u² + ν²) − u). The rate adds 1 to that, which is checked and not proved. Schwarz's lemma
   * then bounds how far the derivative strays.
   */
  private Disc ofScaled(DiscArithmetic discs, Taylor log) {
    double nu = function.order();
    Wide centre = WideArithmetic.INSTANCE.exp(Wide.of(log.centre()));
    Wide value = new CylinderValues(function, centre).value();
    Wide moved = new CylinderValues(function, centre.times(Wide.of(1 + STEP))).value();
    double slope = moved.minus(value).times(value.inverse()).doubleValue() / STEP;
    double rate = 1 + nu * Math.min(1, Math.exp(Math.log(nu) + WIDEST_ANGLE - log.centre()));
    double spread = log.spread();
    double rest = rate * spread * (spread / WIDEST_ANGLE + STEP * (rate + 1)) + SLOPE_ERROR;
    Taylor change = log.plus(Taylor.of(-log.centre())).times(Taylor.of(slope)).widened(rest);
    return discs.times(discs.of(value), discs.exp(Disc.of(change)));
  }

  @Override
  public Optional<Germ> on(GermArithmetic germs, Germ a) {
    Range all = germs.algebra.values(a);
    double nu = function.order();
    if (all.high() < NEAR && germs.algebra.fallsToZero(a)) {
      return Optional.of(nearZero(germs, a));
    }
    if (isWave()) {
      return BesselJ.amplitude(germs, nu, a);
    }
    return all.low() > Math.max(FAR, 2 * nu * nu) && !all.isFinite()
        ? Optional.of(farOut(germs, a))
        : Optional.empty();
  }

  /** DLMF 10.40.1 and 10.40.2. */
  private Germ farOut(GermArithmetic germs, Germ a) {
    boolean isK = function.kind() == CylinderFunction.Kind.K;
    Range second =
        Range.about(function.order()).square().times(4).plus(-1).times(isK ? 0.125 : -0.125);
    Germ series =
        germs.plus(germs.of(1), germs.inverse(a).times(second.times(new Range(0.75, 1.25))));
    Germ pi = isK ? germs.inverse(germs.pi()) : germs.pi();
    return germs.over(series, germs.sqrt(germs.times(pi, a.times(Range.of(2)))));
  }

  /**
   * What is left without the exponential and the power or logarithm lies between its limit and its
   * value at the far end.
   */
  private Germ nearZero(GermArithmetic germs, Germ a) {
    CylinderFunction.Kind kind = function.kind();
    double nu = function.order();
    Node scale =
        isWave()
            ? Node.ONE
            : Builtin.EXP.of(kind == CylinderFunction.Kind.K ? Node.x() : Node.x().negated());
    Node plain = of(Node.x()).over(scale);
    boolean isLog = nu == 0 && kind != CylinderFunction.Kind.I;
    Node lead =
        isLog
            ? Builtin.LOG
                .of(Node.x())
                .times(isWave() ? Node.of(2).over(new Node.Pi()) : Node.MINUS_ONE)
            : nu == 0
                ? Node.ONE
                : new Node.Power(
                    Node.x(), kind == CylinderFunction.Kind.I ? order : order.negated());
    Node rest = isLog ? plain.minus(lead) : plain.over(lead);
    double far = Math.max(TINY, germs.algebra.values(a).high());
    Wide limit =
        WideArithmetic.value(
            rest,
            WideArithmetic.INSTANCE.exp(Wide.of(LOG_LIMIT / (nu == 0 ? 1 : Math.min(1, nu)))));
    Range share =
        Range.of(WideArithmetic.value(rest, Wide.of(far)).times(limit.inverse()))
            .hull(Range.ONE)
            .plus(Range.about(0, far * far));
    Germ between = germs.of(limit).times(share);
    Germ first = lead.in(germs, a);
    return germs.times(
        scale.in(germs, a), isLog ? germs.plus(first, between) : germs.times(first, between));
  }
}
