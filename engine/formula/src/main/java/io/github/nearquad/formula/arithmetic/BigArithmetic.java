package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.ball.BigFunctions;
import io.github.nearquad.numerics.math.Wide;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Formulas to any precision, each value with a proved bound on its error. One keeps the constants
 * that it has met, and is for one thread.
 */
public final class BigArithmetic implements Arithmetic<BigBall> {
  /** Extra bits come in steps of this, so that nearby arguments share their series. */
  private static final int ROOM = 96;

  /** From 16 digits, the secant method has a million in fewer steps. */
  private static final int SECANT_STEPS = 30;

  /** Up to this size, a power of a half is quicker by a root. It bears on speed alone. */
  private static final int MOST_HALVES = 100;

  /** A root is in many constants, so its best value is kept for as long as it is in use. */
  private static final Cache<Node.Root, Solution> ROOTS =
      CacheBuilder.newBuilder().weakKeys().build();

  /** So many constants are kept, each of a few kilobytes at most. */
  private static final int MOST_KEPT = 64;

  private static final Cache<Object, BigBall> KEPT =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_KEPT).build();

  private record Solution(BigBall root, int bits) {}

  private final int bits;
  private final IdentityHashMap<Node, BigBall> constants = new IdentityHashMap<>();
  private @Nullable BigFunctions functions;

  /** Creates one with at least some bits. */
  public BigArithmetic(int least) {
    bits = BigFunctions.shared(least);
  }

  public int bits() {
    return bits;
  }

  /** Returns one with room for some bits to cancel. */
  public BigArithmetic withMore(double extra) {
    return extra < Byte.SIZE
        ? this
        : new BigArithmetic(bits + ROOM * (int) Math.ceil(extra / ROOM));
  }

  /**
   * Returns a constant that takes long, and is kept for a while for any arithmetic of this
   * precision.
   */
  public BigBall kept(Object key, Supplier<BigBall> value) {
    return remembered(KEPT.asMap(), List.of(key, bits), value);
  }

  private static <K> BigBall remembered(Map<K, BigBall> known, K key, Supplier<BigBall> value) {
    BigBall ball = known.get(key);
    if (ball == null) {
      ball = value.get();
      known.put(key, ball);
    }
    return ball;
  }

  private BigFunctions functions() {
    if (functions == null) {
      functions = BigFunctions.of(bits);
    }
    return functions;
  }

  /** Returns a constant formula. */
  public BigBall value(Node constant) {
    return constant.in(this, of(0));
  }

  /** Returns a ball about 0 whose radius is at least e^log. */
  public BigBall ofLog(double log) {
    if (!(log < Long.MAX_VALUE / 16.0)) {
      return BigBall.UNKNOWN;
    }
    double power = Math.max(log / LN_2, Long.MIN_VALUE / 16.0);
    double whole = Math.floor(power);
    double margin = 4 * EPSILON * (1 + Math.abs(power));
    return log == Double.NEGATIVE_INFINITY
        ? of(0)
        : of(Math.pow(2, power - whole + margin % 1))
            .eitherSign()
            .scalb((long) whole + (long) margin);
  }

  /** Returns a wide number that holds a ball. */
  public Wide wide(BigBall a) {
    if (!a.isFinite() || a.isZero()) {
      return a.isUndefined() ? Wide.of(Double.NaN) : a.isZero() ? Wide.ZERO : Wide.ZERO.unbounded();
    }
    double log = Math.rint(Math.max(a.logAbs(), a.logError()));
    double scale = Math.abs(log) < Wide.LOG_RANGE ? 0 : log;
    BigBall mantissa = scale == 0 ? a : a.times(exp(of(-scale)));
    if (!mantissa.isFinite() || !Double.isFinite(mantissa.doubleValue())) {
      return Wide.ZERO.unbounded();
    }
    double high = mantissa.doubleValue();
    BigBall rest = mantissa.plus(-high);
    double low = rest.doubleValue();
    return Wide.of(DD.ofSum(high, low), DD.of(scale), rest.plus(-low).eitherSign().errorValue());
  }

  @Override
  public BigBall of(double exact) {
    return BigBall.of(exact, bits);
  }

  @Override
  public BigBall of(Wide value) {
    BigBall mantissa =
        of(value.lead()).plus(value.mantissa().lo()).plus(of(value.error()).eitherSign());
    return value.scale().hi() == 0
        ? mantissa
        : mantissa.times(exp(of(value.scale().hi()).plus(value.scale().lo())));
  }

  @Override
  public BigBall constant(Node.Constant constant) {
    return remembered(constants, constant, () -> BigBall.of(constant.exact(), bits));
  }

  @Override
  public BigBall folded(Node.Folded folded) {
    return remembered(
        constants,
        folded,
        () -> folded.wide().error() == 0 ? of(folded.wide()) : value(folded.exact()));
  }

  @Override
  public BigBall root(Node.Root root) {
    Solution known = ROOTS.getIfPresent(root);
    if (known == null || known.bits < bits) {
      known = new Solution(withMore(Long.SIZE).solved(root), bits);
      ROOTS.put(root, known);
    }
    return known.root.in(bits);
  }

  /** The secant method finds the zero, and a change of sign on both sides of it proves it. */
  private BigBall solved(Node.Root root) {
    BigBall estimate = of(root.wide());
    BigBall x = estimate.middle();
    BigBall before = x.plus(x.scalb(-Long.SIZE)).middle();
    BigBall atBefore = root.formula().in(this, before);
    for (int k = 0; k < SECANT_STEPS && atBefore.hasSureSign() && !atBefore.isZero(); k++) {
      BigBall atX = root.formula().in(this, x);
      BigBall step = atX.times(x.minus(before)).over(atX.minus(atBefore));
      if (!step.isFinite()) {
        break;
      }
      before = x;
      atBefore = atX;
      x = x.minus(step).middle();
    }
    BigBall reach = x.scalb(Long.SIZE - bits);
    BigBall product =
        root.formula()
            .in(this, x.minus(reach).middle())
            .times(root.formula().in(this, x.plus(reach).middle()));
    BigBall zero = x.plus(reach.scalb(1).eitherSign());
    boolean isFound =
        product.hasSureSign()
            && product.signum() < 0
            && !x.minus(estimate).plus(reach.eitherSign()).hasSureSign();
    return isFound ? zero : BigBall.UNKNOWN;
  }

  @Override
  public BigBall pi() {
    return functions().pi();
  }

  @Override
  public BigBall plus(BigBall a, BigBall b) {
    return a.plus(b);
  }

  @Override
  public BigBall negate(BigBall a) {
    return a.negate();
  }

  @Override
  public BigBall times(BigBall a, BigBall b) {
    return a.times(b);
  }

  @Override
  public BigBall inverse(BigBall a) {
    return of(1).over(a);
  }

  @Override
  public BigBall over(BigBall a, BigBall b) {
    return a.over(b);
  }

  @Override
  public BigBall exp(BigBall a) {
    return functions().exp(a);
  }

  @Override
  public BigBall expm1(BigBall a) {
    return functions().expm1(a);
  }

  @Override
  public BigBall log(BigBall a) {
    return functions().log(a);
  }

  @Override
  public BigBall log1p(BigBall a) {
    return functions().log1p(a);
  }

  @Override
  public BigBall sqrt(BigBall a) {
    return a.sqrt();
  }

  @Override
  public BigBall power(BigBall a, BigBall exponent) {
    double halves = 2 * exponent.doubleValue();
    if (exponent.isExact()
        && Math.abs(halves) < MOST_HALVES
        && exponent.plus(-Math.rint(halves) / 2).isZero()) {
      return halves % 2 == 0 ? wholePower(a, (int) halves / 2) : wholePower(a.sqrt(), (int) halves);
    }
    if (a.isFinite() && (a.isZero() || !a.hasSureSign())) {
      boolean isPositive = exponent.hasSureSign() && exponent.signum() > 0;
      BigBall most = of(1).scalb(a.magnitude());
      return !isPositive ? BigBall.UNKNOWN : a.isZero() ? a : power(most, exponent).eitherSign();
    }
    if (a.signum() < 0 && exponent.isFinite() && !sin(pi().times(exponent)).hasSureSign()) {
      // The exponent may be whole, and if it is not, there is no value to hold.
      return power(a.negate(), exponent).times(cos(pi().times(exponent)));
    }
    return Arithmetic.super.power(a, exponent);
  }

  @Override
  public BigBall sin(BigBall a) {
    return functions().sin(a);
  }

  @Override
  public BigBall cos(BigBall a) {
    return functions().cos(a);
  }

  @Override
  public BigBall sinc(BigBall a) {
    return a.hasSureSign() && !a.isZero() ? sin(a).over(a) : a.pow(2).eitherSign().plus(1);
  }

  @Override
  public BigBall atan(BigBall a) {
    return functions().atan(a);
  }

  @Override
  public BigBall tanh(BigBall a) {
    return a.signum() < 0 ? tanhOfSmall(a) : tanhOfSmall(a.negate()).negate();
  }

  /** ln(1 + u + u² / (1 + √(1 + u²))) keeps the digits of a small u. */
  @Override
  public BigBall asinh(BigBall a) {
    return a.signum() < 0
        ? asinh(a.negate()).negate()
        : log1p(a.plus(a.pow(2).over(a.pow(2).plus(1).sqrt().plus(1))));
  }

  @Override
  public BigBall apply(Special function, BigBall a) {
    return function instanceof SpecialValues values ? values.at(this, a) : BigBall.UNKNOWN;
  }

  @Override
  public BigBall choose(BigBall test, Supplier<BigBall> above, Supplier<BigBall> otherwise) {
    if (test.isUndefined()) {
      return test;
    }
    BigBall taken = (test.signum() > 0 ? above : otherwise).get();
    if (test.hasSureSign()) {
      return taken;
    }
    BigBall gap = taken.minus((test.signum() > 0 ? otherwise : above).get());
    return gap.isFinite() ? taken.plus(gap.eitherSign()) : BigBall.UNKNOWN;
  }

  @Override
  public BigBall sign(BigBall a) {
    return a.isUndefined() ? a : a.hasSureSign() ? of(a.signum()) : of(1).eitherSign();
  }

  @Override
  public BigBall floor(BigBall a) {
    return a.floor();
  }

  @Override
  public BigBall abs(BigBall a) {
    return a.abs();
  }

  @Override
  public BigBall max(BigBall a, BigBall b) {
    BigBall lead = a.minus(b);
    return lead.hasSureSign() ? lead.signum() < 0 ? b : a : a.plus(lead.eitherSign());
  }
}
