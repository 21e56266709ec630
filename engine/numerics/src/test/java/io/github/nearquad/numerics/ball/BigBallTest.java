package io.github.nearquad.numerics.ball;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every operation holds apfloat's value, and is tight for exact operands. */
class BigBallTest {
  private static final int TRIALS = Integer.getInteger("trials", 24);

  /** A ball, with a point in it that may be on its rim. */
  private record Drawn(BigBall ball, BigDecimal point) {}

  private static BigDecimal decimal(BigDecimal units, long exponent) {
    BigDecimal power = new BigDecimal(BigInteger.ONE.shiftLeft((int) Math.abs(exponent)));
    return exponent < 0 ? units.divide(power) : units.multiply(power);
  }

  private static Drawn draw(Random random, int bits) {
    int length = random.nextInt(4) == 0 ? random.nextInt(4) : bits;
    BigInteger mantissa = new BigInteger(length, random);
    if (random.nextInt(5) == 0) { // next to a power of 2
      mantissa = BigInteger.ONE.shiftLeft(bits - 1).add(BigInteger.valueOf(random.nextInt(-2, 3)));
    }
    int size = random.nextInt(3) == 0 ? random.nextInt(-200, 12) : random.nextInt(-2, 4);
    double radius = random.nextBoolean() ? 0 : Math.scalb(1.0, random.nextInt(-3, length + 3));
    BigBall ball =
        BigBall.of(
            random.nextInt(4) == 0 ? mantissa.negate() : mantissa,
            size - mantissa.bitLength(),
            Math.min(radius, 1e300),
            bits);
    BigDecimal units =
        new BigDecimal(ball.mantissa).add(new BigDecimal(ball.radius * random.nextInt(-1, 2)));
    return new Drawn(ball, decimal(units, ball.exponent));
  }

  private static void assertHolds(BigBall ball, BigDecimal value, int bits, boolean isTight) {
    if (ball.isFinite() && Math.abs(ball.exponent) < 100_000) {
      BigDecimal distance = decimal(new BigDecimal(ball.mantissa), ball.exponent).subtract(value);
      assertThat(distance.abs())
          .as("%s holds %s", ball, value)
          .isLessThanOrEqualTo(
              decimal(new BigDecimal(ball.radius), ball.exponent)
                  .add(value.abs().movePointLeft(bits / 2)));
    }
    assertThat(ball.isUndefined()).isFalse();
    if (isTight && !ball.isExact()) {
      assertThat(ball.logError())
          .as("%s", ball)
          .isLessThan(ball.logAbs() - (bits - 12) * Math.log(2));
    }
  }

  record Function(
      String name, BiFunction<BigFunctions, BigBall, BigBall> ours, UnaryOperator<Apfloat> theirs) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Function> functions() {
    return Stream.of(
        new Function("exp", BigFunctions::exp, ApfloatMath::exp),
        new Function("expm1", BigFunctions::expm1, x -> ApfloatMath.exp(x).subtract(Apfloat.ONE)),
        new Function("log", BigFunctions::log, ApfloatMath::log),
        new Function("log1p", BigFunctions::log1p, x -> ApfloatMath.log(x.add(Apfloat.ONE))),
        new Function("sin", BigFunctions::sin, ApfloatMath::sin),
        new Function("cos", BigFunctions::cos, ApfloatMath::cos),
        new Function("atan", BigFunctions::atan, ApfloatMath::atan),
        new Function("sqrt", (any, x) -> x.sqrt(), ApfloatMath::sqrt),
        new Function("floor", (any, x) -> x.floor(), ApfloatMath::floor));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aFunctionHoldsItsValue(Function function) {
    Random random = new Random(function.name.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      BigFunctions functions = BigFunctions.of(trial % 30 == 0 ? 1100 : trial % 2 == 0 ? 96 : 350);
      int bits = functions.bits();
      Drawn x = draw(random, bits);
      boolean needsPositive = List.of("log", "log1p", "sqrt").contains(function.name);
      if (x.point.signum() != 0 && (x.point.signum() > 0 || !needsPositive)) {
        Apfloat exact = function.theirs.apply(new Apfloat(x.point, 2L * bits + 200));
        assertHolds(
            function.ours.apply(functions, x.ball),
            new BigDecimal(exact.toString()),
            bits,
            x.ball.isExact());
      }
    }
  }

  @Test
  void theFourOperationsHoldTheirValues() {
    Random random = new Random(1);
    List<BinaryOperator<BigBall>> ours = List.of(BigBall::plus, BigBall::times, BigBall::over);
    List<BinaryOperator<BigDecimal>> theirs =
        List.of(BigDecimal::add, BigDecimal::multiply, (a, b) -> a.divide(b, new MathContext(900)));
    for (int trial = 0; trial < 50 * TRIALS; trial++) {
      int bits = trial % 10 == 0 ? 1200 : 80;
      Drawn a = draw(random, bits);
      Drawn b = draw(random, bits);
      int k = trial % 3;
      if (b.point.signum() != 0) {
        assertHolds(
            ours.get(k).apply(a.ball, b.ball),
            theirs.get(k).apply(a.point, b.point),
            bits,
            k > 0 && a.ball.isExact() && b.ball.isExact());
      }
    }
  }

  @Test
  void piAndLargeArgumentsAreRight() {
    BigFunctions functions = BigFunctions.of(400);
    assertHolds(functions.pi(), new BigDecimal(ApfloatMath.pi(300).toString()), 400, true);
    Apfloat sine =
        ApfloatMath.sin(
            new Apfloat(
                new BigDecimal(BigInteger.valueOf((long) Math.scalb(1e200, -612)).shiftLeft(612)),
                600));
    assertHolds(functions.sin(BigBall.of(1e200, 400)), new BigDecimal(sine.toString()), 400, true);
    assertThat(functions.log(functions.exp(BigBall.of(-1e15, 400))).plus(1e15).magnitude())
        .isLessThan(-300);
  }

  @Test
  void whatOverflowsOrUnderflowsIsNeverExact() {
    BigFunctions functions = BigFunctions.of(64);
    assertThat(functions.exp(BigBall.of(1e30, 64)).isFinite()).isFalse();
    assertThat(functions.exp(BigBall.of(-1e30, 64)).hasSureSign()).isFalse();
    assertThat(functions.log(BigBall.of(-1, 64)).isUndefined()).isTrue();
  }

  @Test
  void aDecimalComesBackAsItWas() {
    for (String text : List.of("0.1", "-1.2345678901234567890123E-9000", "7.5E+400")) {
      assertThat(BigBall.of(new BigDecimal(text), 128).toDecimal(30)).isEqualByComparingTo(text);
    }
  }

  @Test
  void aSeriesCountsWhatItLeavesOut() {
    PowerSeries exp = PowerSeries.of("exp", 200, () -> (k, before) -> before.over(Math.max(1, k)));
    Apfloat exact = ApfloatMath.exp(new Apfloat(30, 200));
    assertHolds(exp.at(BigBall.of(30, 200), 1), new BigDecimal(exact.toString()), 196, true);
  }
}
