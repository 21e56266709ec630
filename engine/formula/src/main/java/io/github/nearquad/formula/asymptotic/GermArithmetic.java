package io.github.nearquad.formula.asymptotic;

import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Functions of {@link Germ}s: by their series where the argument is bounded, and by their own
 * orders where it is not.
 */
public final class GermArithmetic implements Arithmetic<Germ> {
  /**
   * An exponential's exponential is bounded by this power of 1 / d, which any other exponential in
   * a formula is likely to be below.
   */
  private static final double TOWERING = 8;

  /** ln L ≤ this × √L. */
  private static final double LOG_OVER_ROOT = 0.736;

  public final GermAlgebra algebra;

  private boolean hasWaves;
  private boolean isPartial;

  GermArithmetic(GermAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Returns whether a sine, a cosine or J_ν has had an argument without bound. */
  boolean hasWaves() {
    return hasWaves;
  }

  /** Returns whether some argument may have been outside its function's domain. */
  boolean isPartial() {
    return isPartial;
  }

  @Override
  public Germ of(double exact) {
    return Germ.of(Range.of(exact)).leading();
  }

  @Override
  public Germ of(Wide value) {
    Range mantissa =
        Range.about(value.lead(), (Math.abs(value.mantissa().lo()) + value.error()) * Rounding.UP);
    return algebra.lifted(
        Germ.of(mantissa).leading(), Range.about(value.scale().hi(), Math.abs(value.scale().lo())));
  }

  @Override
  public Germ plus(Germ a, Germ b) {
    return algebra.plus(a, b);
  }

  @Override
  public Germ negate(Germ a) {
    return a.times(Range.of(-1));
  }

  @Override
  public Germ times(Germ a, Germ b) {
    return algebra.times(a, b);
  }

  @Override
  public Germ inverse(Germ a) {
    Range series = algebra.series(a);
    return series.high() < 0
        ? negate(power(negate(a), Range.of(-1)))
        : series.low() > 0 ? power(a, Range.of(-1)) : Germ.UNKNOWN;
  }

  @Override
  public Germ wholePower(Germ a, int exponent) {
    Range series = algebra.series(a);
    return exponent > 1 && exponent % 2 == 0 && !series.hasSign()
        ? power(Germ.of(a.order(), series.abs()), Range.of(exponent))
        : Arithmetic.super.wholePower(a, exponent);
  }

  @Override
  public Germ power(Germ a, Germ exponent) {
    boolean constant =
        exponent.order().isConstant()
            && exponent.order().level() == 0
            && exponent.withoutConstant().isZero();
    if (!constant) {
      return Arithmetic.super.power(a, exponent);
    }
    Range p = exponent.terms()[0];
    boolean isWhole = p.low() == p.high() && p.low() == (int) p.low();
    return isWhole ? wholePower(a, (int) p.low()) : power(a, p);
  }

  /** Where the base may reach below 0, the result holds for the part that does not. */
  private Germ power(Germ a, Range p) {
    Range series = algebra.series(a);
    Germ raised;
    if (series.low() > 0) {
      raised =
          algebra.compose(a.with(Order.ONE), (k, at) -> binomial(p, k).times(pow(at, p.plus(-k))));
    } else {
      // Below 0, a whole power has values too.
      boolean mayBeWhole = series.low() < 0 && Math.floor(p.high()) >= p.low();
      isPartial |= series.low() < 0;
      raised =
          series.high() >= 0 && p.low() > 0 && !mayBeWhole
              ? Germ.of(a.isZero() ? Range.ZERO : new Range(0, series.high()).pow(p))
              : Germ.UNKNOWN;
    }
    return algebra.lifted(
        algebra.times(Germ.of(a.order().pow(p), Range.ONE), raised), p.times(a.order().level()));
  }

  private static Range pow(Range base, Range p) {
    return base.equals(Range.ONE) ? base : p.equals(Range.of(-1)) ? base.inverse() : base.pow(p);
  }

  private static Range binomial(Range p, int k) {
    return k == 0 ? Range.ONE : binomial(p, k - 1).times(p.plus(1 - k)).over(Range.of(k));
  }

  private static Range overFactorial(Range value, int k) {
    return k < 2 ? value : overFactorial(value, k - 1).over(Range.of(k));
  }

  private boolean isBounded(Germ a) {
    return algebra.values(a).isFinite();
  }

  @Override
  public Germ exp(Germ a) {
    if (isBounded(a)) {
      // A large argument goes into the level.
      double top = algebra.values(a).high();
      double level = Math.abs(top) < GermAlgebra.LOG_MODERATE ? 0 : Math.rint(top);
      return algebra.lifted(
          algebra.compose(a, (k, at) -> overFactorial(at.plus(-level).exp(), k)), Range.of(level));
    }
    Order order = a.order();
    if (order.isWholePower()
        && order.level() == 0
        && order.power().low() > -Germ.TERMS + 1
        && order.power().low() < 0) {
      int poles = (int) -order.power().low();
      Germ rest = Germ.of(Order.ONE, Arrays.copyOfRange(a.terms(), poles, Germ.TERMS)).leading();
      Germ product = isBounded(rest) ? exp(rest) : Germ.UNKNOWN;
      for (int k = 0; k < poles; k++) {
        product =
            a.terms()[k].isZero() ? product : times(product, growing(a.terms()[k], poles - k, 0));
      }
      return product;
    }
    return growing(a);
  }

  /**
   * Returns e^a for an a without bound: a power if a is a multiple of L, and else an exponential.
   */
  private Germ growing(Germ a) {
    Range power = a.order().growths().isEmpty() ? a.order().power() : Range.of(-TOWERING);
    double s =
        power.high() < 0
            ? -power.high()
            : power.low() < 0 && Double.isFinite(power.low()) ? -power.low() : 0;
    double t = s > 0 ? a.order().logs().high() : Math.max(1, a.order().logs().high());
    Range rate = algebra.values(times(a, Germ.of(Order.of(s, -t), Range.ONE)));
    return s == 0 && t == 1
        ? Germ.of(new Order(0, rate.negate(), Range.ZERO, List.of()), Range.ONE)
        : growing(rate, s, t);
  }

  private static Germ growing(Range rate, double s, double t) {
    return Germ.of(
        new Order(0, Range.ZERO, Range.ZERO, List.of(new Order.Growth(rate, s + 0.0, t + 0.0))),
        Range.ONE);
  }

  @Override
  public Germ log(Germ a) {
    if (!(algebra.series(a).low() > 0)) {
      return Germ.UNKNOWN;
    }
    Order order = a.order();
    Germ sum =
        algebra.compose(
            a.with(Order.ONE),
            (k, at) ->
                k == 0
                    ? at.log().plus(order.level())
                    : pow(at, Range.of(-k)).over(Range.of(k % 2 == 0 ? -k : k)));
    sum = plus(sum, Germ.of(Order.of(0, 0.5), order.logs().times(new Range(0, LOG_OVER_ROOT))));
    sum = plus(sum, Germ.of(Order.of(0, 1), order.power().negate()));
    for (Order.Growth growth : order.growths()) {
      sum = plus(sum, Germ.of(Order.of(-growth.s(), growth.t()), growth.rate()));
    }
    return sum;
  }

  @Override
  public Germ sin(Germ a) {
    return wave(a, 0);
  }

  @Override
  public Germ cos(Germ a) {
    return wave(a, 1);
  }

  /** Returns a derivative of the sine. */
  private Germ wave(Germ a, int derivative) {
    if (!isBounded(a)) {
      hasWaves = true;
      return Double.isNaN(algebra.series(a).low()) ? Germ.UNKNOWN : Germ.of(Range.SIGNS);
    }
    return algebra.compose(
        a,
        (k, at) -> {
          Range value =
              algebra.settled(
                  at.under((k + derivative) % 2 == 0 ? Math::sin : Math::cos).clamped(),
                  Math.min(1, at.largest()) * Math.max(1, at.largest()));
          return overFactorial((k + derivative) % 4 < 2 ? value : value.negate(), k);
        });
  }

  @Override
  public Germ sinc(Germ a) {
    return algebra.series(a).hasSign()
        ? Arithmetic.super.sinc(a)
        : bounds(a, Builtin.SINC.of(Node.x()));
  }

  @Override
  public Germ atan(Germ a) {
    Range all = algebra.values(a);
    if (!all.isFinite()) {
      return all.hasSign()
          ? minus(times(pi(), of(Math.signum(all.low()) / 2)), atan(inverse(a)))
          : Germ.of(Range.SIGNS.times(Range.of(Wide.PI)).times(0.5));
    }
    return algebra.compose(
        a,
        (k, c) -> {
          Range slope = c.square().plus(1).inverse();
          return switch (k) {
            case 0 -> c.under(Math::atan);
            case 1 -> slope;
            case 2 -> c.negate().times(slope.square());
            case 3 -> c.square().minus(Range.of(3).inverse()).times(slope.square()).times(slope);
            default -> c.times(Range.ONE.minus(c.square())).times(slope.square().square());
          };
        });
  }

  @Override
  public Germ apply(Special function, Germ a) {
    hasWaves |= function.isWave() && !isBounded(a);
    Optional<Germ> expanded =
        function instanceof SpecialGerms known ? known.on(this, a) : Optional.empty();
    return expanded.orElseGet(() -> bounds(a, function.of(Node.x())));
  }

  @Override
  public Germ choose(Germ test, Supplier<Germ> above, Supplier<Germ> otherwise) {
    Range series = algebra.series(test);
    if (series.low() > 0 || series.high() <= 0) {
      return (series.low() > 0 ? above : otherwise).get();
    }
    Germ b = otherwise.get();
    return Double.isNaN(series.low())
        ? Germ.UNKNOWN
        : plus(b, minus(above.get(), b).times(Range.UNIT));
  }

  /** Returns a function of a germ as no more than a range. */
  private Germ bounds(Germ a, Node function) {
    Range all = algebra.values(a);
    if (Double.isNaN(all.low() - all.high())) {
      return Germ.UNKNOWN;
    }
    Bounds image = all.bounds().image(function);
    isPartial |= image.isPartial();
    return Germ.of(Range.of(image)).leading();
  }

  @Override
  public Germ sign(Germ a) {
    Range series = algebra.series(a);
    return Germ.of(new Range(Math.signum(series.low()), Math.signum(series.high())));
  }

  @Override
  public Germ abs(Germ a) {
    Range series = algebra.series(a);
    return series.low() >= 0
        ? a
        : series.high() <= 0 ? negate(a) : Germ.of(a.order(), series.abs());
  }

  /** At a whole limit, the side that it comes from decides. */
  @Override
  public Germ floor(Germ a) {
    Range all = algebra.values(a);
    if (!all.isFinite()) {
      return minus(a, Germ.of(Range.UNIT));
    }
    double top = Math.floor(all.high());
    boolean staysBelow = algebra.series(minus(a, of(top))).high() < 0;
    return Germ.of(new Range(Math.floor(all.low()), staysBelow ? top - 1 : top));
  }

  @Override
  public Germ max(Germ a, Germ b) {
    Germ lead = minus(a, b);
    Range series = algebra.series(lead);
    return series.low() >= 0
        ? a
        : series.high() <= 0 ? b : plus(b, Germ.of(lead.order(), new Range(0, series.high())));
  }
}
