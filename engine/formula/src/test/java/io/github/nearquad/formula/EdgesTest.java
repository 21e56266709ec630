package io.github.nearquad.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.formula.arithmetic.Balls;
import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every operation of every enclosing arithmetic holds apfloat's value at the edges: at 0, on flat
 * stretches, at subnormals and 1e±300, and at nearly whole numbers. {@code -Dtrials} draws more.
 */
class EdgesTest {
  private static final int TRIALS = Integer.getInteger("trials", 4);

  /** Operands in x. Their digits are exact in the oracle, which has room for 1 + 1e-400. */
  private static final List<String> OPERANDS =
      List.of(
          "x",
          "x",
          "-x",
          "x-x",
          "max(0,x)",
          "min(0,x-1)",
          "x*1e-300",
          "x*1e300",
          "x*4e-320",
          "x*1e-400",
          "x*1e400",
          "1+x*1e-17",
          "1-x*1e-35",
          "3+x*1e-330",
          "(0.1*x+0.2*x)-0.3*x",
          "x*0.1*10",
          "(0.1+x*1e-40)-0.1",
          "x*1e18",
          "x*1e-160",
          "x*1e160");

  private static final double[] POINTS = {
    0, 1, 1, -1, 2, 0.5, 0.3, Math.nextDown(1.0), Double.MIN_VALUE, 1e-300, 1e300
  };

  static Stream<String> operations() {
    return Stream.concat(
        Stream.of(Builtin.values()).map(function -> function + "(u)"),
        Stream.of(
            "u+v",
            "u*v",
            "u/v",
            "u^v",
            "u^2",
            "u^3",
            "u^-1",
            "u^12*1e480",
            "u^0.3",
            "max(u,v)",
            "u>v",
            "if(u,v,2)"));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void everyArithmeticHoldsTheValue(String operation) {
    Random random = new Random(operation.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      String text = operation;
      for (String name : List.of("u", "v")) {
        text =
            text.replaceAll(
                "\\b" + name + "\\b", "(" + OPERANDS.get(random.nextInt(OPERANDS.size())) + ")");
      }
      Node formula = new Parser(text).parse();
      double x = POINTS[random.nextInt(POINTS.length)];
      double reach = random.nextBoolean() ? 0 : Math.max(Math.abs(x), 1e-3) / 8;
      String what = text + " at " + x + " ± " + reach;
      Oracle.closelyAt(formula, x).ifPresent(exact -> assertHeld(formula, x, reach, exact, what));
    }
  }

  private static void assertHeld(Node formula, double x, double reach, Apfloat exact, String what) {
    Balls ball = new Balls(new double[] {x}, new double[] {reach}).image(formula);
    assertHolds(Wide.of(ball.values()[0], ball.errors()[0]), exact, "ball of " + what);
    assertHolds(WideArithmetic.value(formula, Wide.of(x, reach)), exact, "wide number of " + what);
    BigArithmetic big = new BigArithmetic(64);
    assertHolds(big.wide(formula.in(big, big.of(Wide.of(x, reach)))), exact, "big ball of " + what);
    Bounds bounds = Bounds.of(x - reach, x + reach).image(formula);
    assertThat(bounds.isUndefined()).as("bounds of " + what).isFalse();
    assertOrdered(bounds.low(), -1, exact, "lower bound of " + what);
    assertOrdered(bounds.high(), 1, exact, "upper bound of " + what);
    double log = Disc.linear(Wide.of(x), 0, reach).image(formula).logLargest();
    if (log < Double.POSITIVE_INFINITY) {
      assertOrdered(
          WideArithmetic.INSTANCE.exp(Wide.of(log)).outwards(1),
          1,
          ApfloatMath.abs(exact),
          "disc of " + what);
    }
    if (reach > 0 && x > 1e-3 && x < 10) {
      Expansion expansion = new Expansion(formula, Wide.of(x).plus(-0.125), 1, 0.25, false, false);
      if (Double.isFinite(expansion.integral(50).error()) && Math.abs(exact.scale()) < 5000) {
        Wide value = Wide.of(new BigDecimal(exact.precision(40).toString()));
        assertThat(expansion.holds(0.125, value, 1e-30)).as("expansion of " + what).isTrue();
      }
    }
  }

  private static void assertHolds(Wide value, Apfloat exact, String what) {
    if (value.isFinite()) {
      assertOrdered(value.outwards(-1), -1, exact, what);
      assertOrdered(value.outwards(1), 1, exact, what);
    }
  }

  /** The slack is the oracle's rounding of the bound. */
  private static void assertOrdered(Wide bound, int side, Apfloat exact, String what) {
    boolean isInRange = bound.isFinite() && Math.abs(bound.scale().hi()) < 1e9;
    if (isInRange) {
      Apfloat slack = ApfloatMath.abs(exact).multiply(new Apfloat("1e-45", 50));
      Apfloat margin =
          Oracle.exact(bound).precision(900).subtract(exact).multiply(new Apfloat(side));
      assertThat(margin.add(slack).signum())
          .as("%s: %s, for %s", what, bound, exact.precision(40))
          .isNotNegative();
    } else if (!bound.isFinite()) {
      assertThat(bound.lead() * side).as(what).isPositive();
    }
  }
}
