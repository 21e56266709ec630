package io.github.nearquad.quadrature.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain integrals, from seeded families with closed forms. */
class IntegratorTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);

  private static Estimate ofFormula(String text, double from, double to, double tolerance) {
    Domain domain = new Domain(List.of(Anchor.atDecimal(from), Anchor.atDecimal(to)));
    return Integrator.plain(
        WeightedIntegrand.of(Integrand.of(new Parser(text).parse())),
        domain,
        new Accuracy(tolerance, 0));
  }

  private static Estimate ofCode(DoubleUnaryOperator f, double from, double to, double tolerance) {
    return Integrator.plain(
        WeightedIntegrand.of(Integrand.of(f)), Domain.of(from, to), new Accuracy(tolerance, 0));
  }

  private static BigBall exact(String text) {
    return new BigArithmetic(200).value(new Parser(text).parse());
  }

  private static String filled(String pattern, Random random, Map<Character, String> drawn) {
    drawn.computeIfAbsent(
        'C',
        any ->
            random.nextInt(4) == 0
                ? String.valueOf(random.nextInt(1, 8) / 8.0)
                : String.valueOf(random.nextInt(50, 950) / 1000.0));
    drawn.computeIfAbsent('W', any -> random.nextInt(1, 10) + "e-" + random.nextInt(3, 9));
    drawn.computeIfAbsent('K', any -> String.valueOf(random.nextInt(1, 300)));
    String text = pattern;
    for (Map.Entry<Character, String> entry : drawn.entrySet()) {
      text = text.replace(entry.getKey().toString(), entry.getValue());
    }
    return text;
  }

  /**
   * C is inside (0, 1), W is a small width, and K a whole number. The error is taken against 60
   * digits, with no slack.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   exp(-K*x)+x^K                  | (1-exp(-K))/K+1/(K+1)
   2+cos(K*x)                     | 2+sin(K)/K
   W/((x-C)^2+W^2)                | atan((1-C)/W)+atan(C/W)
   1+exp(-((x-C)/W)^2)/W          | 1+sqrt(pi)*(2-erfc(C/W)-erfc((1-C)/W))/2
   1+1e30*log1p(1e-30/cosh((x-C)/W)^2) | 1+W*(tanh((1-C)/W)+tanh(C/W))
   abs(x-C)*exp(x)                | 2*exp(C)-C-1-C*e
   max(x,C)+sign(x-C)^2           | 1+(1+C^2)/2
   floor(K*x)+1                   | (K+1)/2
   abs(x-C)^0.5                   | (C^1.5+(1-C)^1.5)/1.5
   x^C*log(x)                     | -1/(C+1)^2
   sqrt(1-x^2)+sqrt(x)            | pi/4+2/3
   2+(K*x*cos(K*x)-sin(K*x))/(K*x^2) | 1+sin(K)/K
   """)
  void aBoundedFormulaHasAProvedBound(String integrand, String integral) {
    Random random = new Random(integrand.hashCode());
    for (int trial = 0; trial < TRIALS / 4; trial++) {
      Map<Character, String> drawn = new HashMap<>();
      String text = filled(integrand, random, drawn);
      BigBall exact = exact(filled(integral, random, drawn));
      double tolerance = Math.pow(10, -random.nextInt(2, 11));
      Estimate estimate = ofFormula(text, 0, 1, tolerance);
      assertThat(estimate.status())
          .as("%s: %s", text, estimate)
          .isEqualTo(Estimate.Status.CONVERGED);
      assertThat(estimate.caveat()).as(text).isNull();
      assertThat(exact.plus(-estimate.value().get(0)).abs().doubleValue())
          .as(text)
          .isLessThanOrEqualTo(estimate.error());
    }
  }

  @Test
  void codeWithAJumpAKinkAPeakOrAPoleConvergesWithinItsEstimate() {
    Random random = new Random(11);
    for (int trial = 0; trial < TRIALS; trial++) {
      double c = trial % 8 == 0 ? random.nextInt(1, 8) / 8.0 : random.nextDouble(0.001, 0.999);
      double p = random.nextDouble(-0.8, 2.5);
      double w = Math.pow(10, -random.nextDouble(1, 5));
      double tolerance = Math.pow(10, -random.nextInt(2, 11));
      assertRight(
          ofCode(x -> x < c ? 1 + x : 3 + x, 0, 1, tolerance), 3.5 - 2 * c, "jump", c, tolerance);
      assertRight(
          ofCode(x -> Math.abs(x - c) + w, 0, 1, tolerance),
          c * c - c + 0.5 + w,
          "kink",
          c,
          w,
          tolerance);
      assertRight(
          ofCode(x -> w / ((x - c) * (x - c) + w * w), 0, 1, tolerance),
          Math.atan(c / w) + Math.atan((1 - c) / w),
          "peak",
          c,
          w,
          tolerance);
      assertRight(
          ofCode(x -> Math.pow(Math.abs(x - c), p), 0, 1, tolerance),
          (Math.pow(c, p + 1) + Math.pow(1 - c, p + 1)) / (p + 1),
          "pole",
          c,
          p,
          tolerance);
      assertRight(
          ofCode(x -> Math.pow(x, p) * (1 + x), 0, 1, tolerance),
          1 / (p + 1) + 1 / (p + 2),
          "end",
          p,
          tolerance);
      assertRight(
          ofCode(x -> Math.pow(w + x, -2 - p), 0, Double.POSITIVE_INFINITY, tolerance),
          Math.pow(w, -1 - p) / (1 + p),
          "tail",
          w,
          p,
          tolerance);
      assertRight(
          ofCode(x -> x * Math.exp(-w * x), 0, Double.POSITIVE_INFINITY, tolerance),
          1 / (w * w),
          "decay",
          w,
          tolerance);
    }
  }

  @Test
  void aWeakPoleOfACallbackIsWithinItsEstimate() {
    Random random = new Random(14);
    for (int trial = 0; trial < 500; trial++) {
      double c = random.nextDouble(0.01, 0.99);
      double p = random.nextDouble(-0.7, -0.05);
      double tolerance = Math.pow(10, -random.nextDouble(1, 4));
      double exact = (Math.pow(c, p + 1) + Math.pow(1 - c, p + 1)) / (p + 1);
      assertRight(
          ofCode(x -> Math.pow(Math.abs(x - c), p), 0, 1, tolerance), exact, c, p, tolerance);
    }
  }

  private static void assertRight(Estimate estimate, double exact, Object... what) {
    assertThat(estimate.status())
        .as("%s: %s", Arrays.toString(what), estimate)
        .isEqualTo(Estimate.Status.CONVERGED);
    assertThat(estimate.value().get(0))
        .as("%s: %s", Arrays.toString(what), estimate)
        .isCloseTo(exact, within(estimate.error() + 4 * Math.ulp(exact)));
  }

  @Test
  void codeThatCancelsNextToAnEndIsNotFollowedIntoItsNoise() {
    assertRight(ofCode(x -> (1 - Math.cos(x)) / (x * x), 0, 1, 1e-10), 0.48638537623532274);
  }

  @Test
  void theValuesGrowOnlyWithTheBreaks() {
    for (int breaks : new int[] {99, 999, 2997}) {
      Estimate estimate = ofCode(x -> Math.floor(breaks * x) % 3, 0, 1, 1e-10);
      assertRight(estimate, 1);
      assertThat(estimate.evaluations()).isLessThan(600 * breaks);
    }
  }

  @Test
  void aHopelessIntegralGivesUpWithATrueEstimate() {
    Random noise = new Random(12);
    Estimate estimate = ofCode(x -> noise.nextDouble(), 0, 1, 1e-10);
    assertThat(estimate.status()).isEqualTo(Estimate.Status.UNRESOLVED);
    assertThat(estimate.value().get(0)).isCloseTo(0.5, within(estimate.error()));
  }

  @Test
  void aProductRuleHasTheLaplaceTransformOfACosine() {
    Random random = new Random(13);
    for (int trial = 0; trial < TRIALS; trial++) {
      double c = Math.exp(random.nextDouble(-4, 3));
      double omega = Math.exp(random.nextDouble(-2, 1));
      double decay = random.nextDouble(2);
      Oscillation wave =
          new Oscillation(x -> Math.cos(omega * x), omega, x -> 0, Optional::empty, Node.ONE);
      Weighting weight =
          Weighting.of(
              new Parser("exp(-" + new BigDecimal(c) + "*x)").parse(),
              Domain.of(0, Double.POSITIVE_INFINITY));
      Estimate estimate =
          ProductRule.of(0, 0, c, wave)
              .orElseThrow()
              .integrate(
                  weight, Integrand.of((double x) -> Math.exp(-decay * x)), new Accuracy(1e-8, 0));
      assertRight(
          estimate, (c + decay) / ((c + decay) * (c + decay) + omega * omega), c, omega, decay);
    }
  }
}
