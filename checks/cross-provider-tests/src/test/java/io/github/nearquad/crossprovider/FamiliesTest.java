package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.Family;
import io.github.nearquad.Functions;
import io.github.nearquad.Integral;
import io.github.nearquad.Integrals;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Tolerance;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawn families, whose members are each held to a closed form. {@code -Ddraws} draws more. */
class FamiliesTest {
  private static final Nearquad NEARQUAD = Nearquad.load();
  private static final int DRAWS = Integer.getInteger("draws", 300);

  /** The rounding of a closed form in double. */
  private static final double ROUNDING = 4e-15;

  record Case(
      String formula,
      DoubleBinaryOperator f,
      String on,
      double from,
      double to,
      DoubleUnaryOperator exact) {
    @Override
    public String toString() {
      return formula + " on " + on;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case("exp(-p*x)", (x, p) -> Math.exp(-p * x), "0,inf", 0.01, 30, p -> 1 / p),
        new Case("x^p", Math::pow, "0,1", -0.9, 3, p -> 1 / (p + 1)),
        new Case(
            "x^p*log(x)",
            (x, p) -> Math.pow(x, p) * Math.log(x),
            "1,0",
            -0.5,
            3,
            p -> 1 / (p + 1) / (p + 1)),
        new Case("(1+x)^-p", (x, p) -> Math.pow(1 + x, -p), "0,inf", 1.2, 6, p -> 1 / (p - 1)),
        new Case(
            "abs(x-p)",
            (x, p) -> Math.abs(x - p),
            "0,1",
            0,
            1,
            p -> (p * p + (1 - p) * (1 - p)) / 2),
        new Case("exp(x)*(x<p)", (x, p) -> x < p ? Math.exp(x) : 0, "0,1", 0.01, 1, Math::expm1),
        new Case(
            "sqrt(abs(x-p))",
            (x, p) -> Math.sqrt(Math.abs(x - p)),
            "0,1",
            0,
            1,
            p -> (Math.pow(p, 1.5) + Math.pow(1 - p, 1.5)) / 1.5),
        new Case(
            "1/((x-p)^2+1e-6)",
            (x, p) -> 1 / ((x - p) * (x - p) + 1e-6),
            "0,1",
            0,
            1,
            p -> 1e3 * (Math.atan(1e3 * p) + Math.atan(1e3 * (1 - p)))),
        new Case(
            "1+cos(p*x)", (x, p) -> 1 + Math.cos(p * x), "0,1", 1, 300, p -> 1 + Math.sin(p) / p),
        new Case(
            "exp(-(x-p)^2)",
            (x, p) -> Math.exp(-(x - p) * (x - p)),
            "-inf,inf",
            -20,
            20,
            p -> Math.sqrt(Math.PI)),
        new Case(
            "exp(x/p)/(1+exp(x/p))^2",
            (x, p) -> Math.exp(x / p) / Math.pow(1 + Math.exp(x / p), 2),
            "-inf,inf",
            0.3,
            10,
            p -> p),
        new Case(
            "(1-exp(-p*x))/x^1.5",
            (x, p) -> (1 - Math.exp(-p * x)) / Math.pow(x, 1.5),
            "0,inf",
            0.1,
            10,
            p -> 2 * Math.sqrt(Math.PI * p)),
        new Case(
            "1/sqrt(p^2-x^2)",
            (x, p) -> 1 / Math.sqrt(p * p - x * x),
            "0,p",
            0.1,
            30,
            p -> Math.PI / 2),
        new Case("1/sqrt(x-p)", (x, p) -> 1 / Math.sqrt(x - p), "p,p+1", 0.1, 30, p -> 2),
        new Case(
            "exp(p-x)/sqrt(x-p)",
            (x, p) -> Math.exp(p - x) / Math.sqrt(x - p),
            "p,inf",
            0.1,
            3,
            p -> Math.sqrt(Math.PI)));
  }

  private static void assertRight(Integrals integrals, double[] p, DoubleUnaryOperator exact) {
    for (int m = 0; m < p.length; m++) {
      Integral<Double> integral = integrals.get(m);
      double value = exact.applyAsDouble(p[m]);
      assertThat(integral.converged())
          .as("p = %s: %s %s", p[m], integral, integrals.caveat(m))
          .isTrue();
      assertThat(integral.value())
          .as("p = %s: %s", p[m], integral)
          .isCloseTo(value, within(integral.errorEstimate() + ROUNDING * Math.abs(value)));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyMemberIsRightAsACallbackAndProvedAsAFormula(Case family) {
    double[] p =
        new Random(family.formula.hashCode()).doubles(DRAWS, family.from, family.to).toArray();
    Integrals ofFormula = NEARQUAD.family(family.formula).with("p", p).on(family.on).integrate();
    assertRight(ofFormula, p, family.exact);
    assertThat(ofFormula.proved()).doesNotContain(false);
    Family callbacks =
        NEARQUAD.family(p.length, Functions.of(family.f, p)).on(family.on).to(Tolerance.of(1e-9));
    assertRight(
        (family.on.contains("p") ? callbacks.with("p", p) : callbacks).integrate(),
        p,
        family.exact);
  }

  @Test
  void membersWithTheirOwnKinksStillShareTheirCalls() {
    double[] p = new Random(1).doubles(1000).toArray();
    AtomicInteger calls = new AtomicInteger();
    Functions kinks = Functions.of((x, at) -> Math.abs(x - at), p);
    Functions counted =
        (members, x) -> {
          calls.incrementAndGet();
          return kinks.at(members, x);
        };
    assertThat(NEARQUAD.family(p.length, counted).on("0,1").integrate().converged())
        .doesNotContain(false);
    assertThat(calls.get()).isLessThan(p.length);
  }

  @Test
  void aParameterMayBeAnOrderOrAWholePower() {
    Integrals bessel =
        NEARQUAD.family("besselj(n,x)*exp(-x)").with("n", 0, 1, 2, 3).on("0,inf").integrate();
    assertRight(
        bessel, new double[] {0, 1, 2, 3}, n -> Math.pow(Math.sqrt(2) - 1, n) / Math.sqrt(2));
    double[] n = {0, 2, 4, 6};
    assertRight(NEARQUAD.family("x^n").with("n", n).on("-1,1").integrate(), n, k -> 2 / (k + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"laguerre", "gamma:shape=1", "laguerre-cos:c=1,omega=0"})
  void aFamilyTakesAnyWeight(String spec) {
    double[] p = new Random(2).doubles(40, -0.5, 9).toArray();
    assertRight(
        NEARQUAD.family("exp(-p*x)").with("p", p).against(spec).integrate(), p, c -> 1 / (1 + c));
    Functions f = Functions.of((x, c) -> Math.exp(-c * x), p);
    assertRight(
        NEARQUAD.family(p.length, f).against(NEARQUAD.weight(spec)).integrate(),
        p,
        c -> 1 / (1 + c));
  }

  @Test
  void aMemberThatIsRefusedSpoilsNoOther() {
    Integrals integrals =
        NEARQUAD
            .family("sqrt(x-a)")
            .with("a", -1, 0.5, 0, -3)
            .with("c", 1, 1, 1, -1)
            .against("laguerre:c=c")
            .on("0,1")
            .integrate();
    assertThat(integrals.converged()).containsExactly(true, false, true, false);
    assertThat(integrals.caveat(1).orElseThrow()).contains("NaN");
    assertThat(integrals.caveat(3).orElseThrow()).contains("c=-1");
  }

  @Test
  void oneFunctionIsSampledOnceForAllItsEnds() {
    double[] ends = new Random(3).doubles(5000, 0, 3).toArray();
    AtomicInteger values = new AtomicInteger();
    Functions f = Functions.of(x -> Math.exp(x) + 0 * values.incrementAndGet());
    assertRight(
        NEARQUAD.family(ends.length, f).between(new double[] {0}, ends).integrate(),
        ends,
        Math::expm1);
    assertThat(values.get()).isLessThan(ends.length);
  }
}
