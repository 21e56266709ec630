package io.github.nearquad.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.formula.arithmetic.Balls;
import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.special.Erfc;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every arithmetic that claims a bound holds apfloat's value, for every function. {@code -Dtrials}
 * draws more.
 */
class EnclosuresTest {
  private static final int TRIALS = Integer.getInteger("trials", 10);

  /** The oracle's own error. */
  private static final Apfloat SLACK = new Apfloat("1e-34", 50);

  static Stream<String> functions() {
    return Oracle.functions();
  }

  private static double point(Random random) {
    double size =
        random.nextInt(4) == 0 ? Math.exp(random.nextDouble(-18, 6)) : random.nextDouble(3);
    return random.nextInt(8) == 0 ? Math.rint(2 * size) / 2 : random.nextInt(5) == 0 ? -size : size;
  }

  private static void assertBetween(Apfloat value, Apfloat low, Apfloat high, Object... what) {
    Apfloat slack = ApfloatMath.abs(value).add(SLACK).multiply(SLACK);
    assertThat(value.add(slack).compareTo(low) >= 0 && value.subtract(slack).compareTo(high) <= 0)
        .as(() -> value + " is from " + low + " to " + high + ": " + Arrays.toString(what))
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void ballsWideNumbersAndBoundsHoldTheValue(String function) {
    Random random = new Random(function.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      Node formula = Oracle.formula(function, random);
      double centre = point(random);
      double radius =
          trial % 2 == 0
              ? 0
              : Math.abs(centre) * Math.exp(random.nextDouble(-12, 1) * random.nextInt(1, 4));
      double x =
          centre + radius * List.of(-0.999, 0.999, random.nextDouble(-1, 1)).get(random.nextInt(3));
      Optional<Apfloat> exact = Oracle.at(formula, x);
      if (exact.isEmpty() || Math.abs(x - centre) > radius) {
        continue;
      }
      Balls ball = new Balls(new double[] {centre}, new double[] {radius}).image(formula);
      if (Double.isFinite(ball.values()[0] + ball.errors()[0])) {
        Apfloat value = Oracle.exact(ball.values()[0]);
        assertBetween(
            exact.get(),
            value.subtract(Oracle.exact(ball.errors()[0])),
            value.add(Oracle.exact(ball.errors()[0])),
            "ball",
            centre,
            radius,
            formula);
      }
      Wide wide = WideArithmetic.value(formula, Wide.of(x));
      BigArithmetic big = new BigArithmetic(100);
      Wide precise = big.wide(formula.in(big, big.of(centre).plus(big.of(radius).eitherSign())));
      for (Bounds bounds :
          List.of(
              new Bounds(wide, wide),
              new Bounds(precise, precise),
              Bounds.between(Wide.of(centre).plus(-radius), Wide.of(centre).plus(radius))
                  .image(formula))) {
        if (bounds.low().isFinite()
            && bounds.high().isFinite()
            && Math.abs(bounds.low().scale().hi()) + Math.abs(bounds.high().scale().hi()) < 1e9) {
          assertBetween(
              exact.get(),
              Oracle.exact(bounds.low()),
              Oracle.exact(bounds.high()),
              "bounds",
              x,
              centre,
              radius,
              wide,
              formula);
        }
      }
    }
  }

  /**
   * The modulus is largest on the rim. Taking the centre's value away tests the series too, and not
   * only its size.
   */
  @ParameterizedTest
  @MethodSource("functions")
  void aDiscHoldsTheModulusOnItsRim(String function) {
    Random random = new Random(function.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      Node whole = Oracle.formula(function, random);
      double centre = point(random);
      double value = Evaluation.careful(whole, centre);
      Node formula =
          trial % 2 == 0 && Double.isFinite(value)
              ? whole.minus(Node.of(new BigDecimal(value)))
              : whole;
      boolean logarithmic = trial % 3 == 0 && centre > 0;
      double radius =
          Math.exp(random.nextDouble(-4, 0)) * (logarithmic ? 1.5 : 0.2 + Math.abs(centre));
      double angle =
          random.nextInt(2) == 0
              ? Math.PI / 2 * random.nextInt(1, 4)
              : random.nextDouble(0.01, Math.PI);
      Apcomplex step =
          new Apcomplex(
              Oracle.exact(radius * 0.999999 * Math.cos(angle)),
              Oracle.exact(radius * 0.999999 * Math.sin(angle)));
      Disc disc =
          logarithmic
              ? Disc.logarithmic(Wide.ZERO, 1, Math.log(centre), radius)
              : Disc.linear(Wide.ZERO, centre, radius);
      double log = disc.image(formula).logLargest();
      Apcomplex z =
          logarithmic
              ? ApcomplexMath.exp(step).multiply(Oracle.exact(centre))
              : step.add(Oracle.exact(centre));
      if (Math.abs(log) < 1e4 && isOnPrincipalBranches(formula, centre, z)) {
        Oracle.at(formula, z)
            .ifPresent(
                exact ->
                    assertBetween(
                        ApcomplexMath.abs(exact),
                        Apfloat.ZERO,
                        ApfloatMath.exp(Oracle.exact(log)),
                        centre,
                        radius,
                        z,
                        formula));
      }
    }
  }

  /**
   * The oracle takes principal values, which are the continuation while no argument has crossed the
   * imaginary axis.
   */
  private static boolean isOnPrincipalBranches(Node formula, double centre, Apcomplex z) {
    boolean hasBranches =
        formula.all().stream()
            .anyMatch(
                node ->
                    node instanceof Node.Power
                        || node instanceof Node.Extreme
                        || (node instanceof Node.Apply apply && !(apply.function() instanceof Erfc))
                        || (node instanceof Node.Call call
                            && !call.function().name().matches("EXP.*|SIN.?|COSH?|TANH?")));
    return !hasBranches
        || formula.all().stream()
            .filter(
                node ->
                    node instanceof Node.Call
                        || node instanceof Node.Power
                        || node instanceof Node.Apply
                        || node instanceof Node.Extreme)
            .flatMap(node -> node.parts().stream())
            .allMatch(
                part ->
                    Oracle.at(part, z)
                        .map(
                            at ->
                                at.real().signum() == Math.signum(Evaluation.careful(part, centre))
                                    && Math.abs(at.imag().doubleValue()) < 50)
                        .orElse(false));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void anExpansionHoldsTheValuesOnItsSliverOrTail(String function) {
    Random random = new Random(function.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      Node formula = Oracle.formula(function, random);
      double origin = List.of(0.0, 0.0, 1.0, -1.0, 0.625).get(random.nextInt(5));
      int direction = random.nextInt(3) == 0 ? -1 : 1;
      boolean isTail = trial % 3 == 0;
      double length = Math.scalb(1.0, -random.nextInt(2, 10));
      double d = length * random.nextInt(1, 1025) / 1024;
      double distance = isTail ? Math.ceil(1 / d) : d;
      Expansion expansion =
          new Expansion(
              formula, Wide.of(origin), direction, isTail ? 1 / length : length, isTail, false);
      Oracle.at(formula, origin + direction * distance)
          .filter(
              exact ->
                  Math.abs(exact.scale()) < 1000
                      && Double.isFinite(expansion.integral(isTail ? -50 : 50).error()))
          .ifPresent(
              exact ->
                  assertThat(
                          expansion.holds(distance, Wide.of(new BigDecimal(exact.toString())), 0))
                      .as("%s at %s + %s × %s, of %s", formula, origin, direction, distance, length)
                      .isTrue());
    }
  }

  @Test
  void aSpikeShowsOnADiscHoweverItIsMasked() {
    Node formula = new Parser("1+1e30*log1p(1e-30*exp(-((x-0.3137)/1e-3)^2))").parse();
    assertThat(Disc.linear(Wide.ZERO, 0.25, 0.125).image(formula).logLargest()).isInfinite();
    assertThat(Bounds.between(Wide.ZERO, Wide.ONE).image(formula).high().doubleValue())
        .isBetween(2.0, 2.001);
  }
}
