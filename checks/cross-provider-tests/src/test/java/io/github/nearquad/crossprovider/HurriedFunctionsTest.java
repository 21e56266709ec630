package io.github.nearquad.crossprovider;

import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Functions as people type them, in plain double: with expanded squares, 1 − cos, 1 − exp, rounded
 * ends and inf / inf. No value is outside its estimate, and nearly all converge. {@code -Ddraws=N}
 * sets the draws of each family, and {@code -Dseed=S} makes them others.
 */
class HurriedFunctionsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();
  private static final int DRAWS = Integer.getInteger("draws", 20);
  private static final int SEED = Integer.getInteger("seed", 0);
  private static final double INF = Double.POSITIVE_INFINITY;

  private record Case(DoubleUnaryOperator f, double from, double to, double exact) {}

  /** Draws a case from a scale t between 0.1 and 10, and a share p between 0.1 and 0.9. */
  private interface Draw {
    Case of(double t, double p);
  }

  /**
   * @param least the share of the draws that must converge
   */
  private record Family(String name, double least, Draw draw) {}

  private static double gamma(double x) {
    return Formula.parse("gamma(x)").applyAsDouble(x);
  }

  /** Returns K(k) from √(1 − k²), by the arithmetic-geometric mean. */
  private static double ellipticK(double complement) {
    double a = 1;
    double b = complement;
    for (int step = 0; step < 10; step++) {
      double mean = (a + b) / 2;
      b = sqrt(a * b);
      a = mean;
    }
    return PI / 2 / a;
  }

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              "pendulum",
              1,
              (t, p) ->
                  new Case(
                      x -> 1 / sqrt(cos(x) - cos(3.4 * p)),
                      0,
                      3.4 * p,
                      sqrt(2) * ellipticK(cos(1.7 * p)))),
          new Family("circle", 1, (t, p) -> new Case(x -> 1 / sqrt(t * t - x * x), -t, t, PI)),
          new Family(
              "turning points",
              0.95,
              (t, p) ->
                  new Case(x -> 1 / sqrt(-x * x + (2 * p + t) * x - p * (p + t)), p, p + t, PI)),
          new Family(
              "Abel",
              1,
              (t, p) ->
                  new Case(
                      x -> 2 * x * exp(-x * x) / sqrt(x * x - 9 * p * p),
                      3 * p,
                      INF,
                      sqrt(PI) * exp(-9 * p * p))),
          new Family(
              "power of a difference",
              0.95,
              (t, p) ->
                  new Case(x -> x * pow(t * t - x * x, -p), 0, t, pow(t, 2 - 2 * p) / (2 - 2 * p))),
          new Family(
              "tan at pi/2",
              0.95,
              (t, p) -> new Case(x -> pow(tan(x), p), 0, PI / 2, PI / 2 / cos(PI * p / 2))),
          new Family(
              "sin at pi",
              0.95,
              (t, p) ->
                  new Case(
                      x -> pow(sin(t * x), -p),
                      0,
                      PI / t,
                      sqrt(PI) * gamma(0.5 - p / 2) / gamma(1 - p / 2) / t)),
          new Family(
              "log cos",
              1,
              (t, p) -> new Case(x -> log(cos(t * x)), 0, PI / 2 / t, -PI / 2 * log(2) / t)),
          new Family(
              "log of 1 - cos",
              1,
              (t, p) -> new Case(x -> log(1 - cos(t * x)), 0, 2 * PI / t, -2 * PI * log(2) / t)),
          new Family(
              "log over a root",
              0.95,
              (t, p) ->
                  new Case(
                      x -> log(1 - x * x / (t * t)) / sqrt(t * t - x * x), 0, t, -PI * log(2))),
          new Family(
              "1 - cos",
              1,
              (t, p) ->
                  new Case(
                      x -> (1 - cos(t * x)) / (x * x) * exp(-x),
                      0,
                      INF,
                      t * atan(t) - Math.log1p(t * t) / 2)),
          new Family(
              "1 - cos beside a root",
              0.5,
              (t, p) ->
                  new Case(
                      x -> (pow(x, -p) + (1 - cos(t * x)) / (x * x)) * exp(-x),
                      0,
                      INF,
                      gamma(1 - p) + t * atan(t) - Math.log1p(t * t) / 2)),
          new Family(
              "x - sin",
              1,
              (t, p) ->
                  new Case(
                      x -> (t * x - sin(t * x)) / (x * x * x) * exp(-x),
                      0,
                      INF,
                      ((t * t - 1) * atan(t) + t - t * Math.log1p(t * t)) / 2)),
          new Family(
              "1 - exp",
              0.95,
              (t, p) ->
                  new Case(
                      x -> (1 - exp(-t * x)) / pow(x, 1 + p),
                      0,
                      INF,
                      pow(t, p) * gamma(1 - p) / p)),
          new Family(
              "exp - 1 + x",
              0.5,
              (t, p) ->
                  new Case(
                      x -> (exp(-t * x) - 1 + t * x) / pow(x, 2 + p),
                      0,
                      INF,
                      pow(t, 1 + p) * gamma(-1 - p))),
          new Family(
              "Frullani",
              1,
              (t, p) -> new Case(x -> (exp(-p * t * x) - exp(-t * x)) / x, 0, INF, -log(p))),
          new Family(
              "Planck",
              1,
              (t, p) -> new Case(x -> x / (exp(t * x) - 1), 0, INF, PI * PI / 6 / (t * t))),
          new Family(
              "Debye",
              1,
              (t, p) ->
                  new Case(
                      x -> x * x * exp(t * x) / pow(exp(t * x) - 1, 2),
                      0,
                      INF,
                      PI * PI / 3 / (t * t * t))),
          new Family(
              "log of 1 - exp",
              1,
              (t, p) -> new Case(x -> log(1 - exp(-t * x)), 0, INF, -PI * PI / 6 / t)),
          new Family(
              "log of 1 + small",
              1,
              (t, p) -> new Case(x -> log(1 + t * t / (x * x)), 0, INF, PI * t)),
          new Family(
              "log of 1 + x",
              0.7,
              (t, p) ->
                  new Case(
                      x -> log(1 + t * x) / pow(x, 1 + p),
                      0,
                      INF,
                      pow(t, p) * PI / p / sin(PI * p))),
          new Family(
              "difference of roots",
              1,
              (t, p) -> new Case(x -> pow(sqrt(x * x + t * t) - x, 2), 0, INF, 2 * t * t * t / 3)),
          new Family(
              "1 - x / root", 1, (t, p) -> new Case(x -> 1 - x / sqrt(x * x + t * t), 0, INF, t)),
          new Family(
              "pi/2 - atan",
              0.95,
              (t, p) ->
                  new Case(
                      x -> (PI / 2 - atan(t * x)) / pow(x, p),
                      0,
                      INF,
                      pow(t, p - 1) * PI / 2 / (1 - p) / sin(PI * p / 2))),
          new Family(
              "1 - tanh",
              1,
              (t, p) -> new Case(x -> x * (1 - tanh(t * x)), 0, INF, PI * PI / 24 / (t * t))),
          new Family(
              "expanded square at an end",
              0.9,
              (t, p) ->
                  new Case(
                      x -> pow(x * x - 2 * t * x + t * t, -p / 2), 0, t, pow(t, 1 - p) / (1 - p))),
          new Family(
              "expanded kink",
              1,
              (t, p) ->
                  new Case(
                      x -> sqrt(x * x - 2 * p * t * x + p * t * p * t),
                      0,
                      t,
                      t * t * (p * p - p + 0.5))),
          new Family(
              "expanded logarithm",
              0,
              (t, p) ->
                  new Case(
                      x -> log(x * x - 2 * p * x + p * p),
                      0,
                      1,
                      2 * (p * log(p) + (1 - p) * log(1 - p) - 1))),
          new Family(
              "expanded peak",
              0.5,
              (t, p) ->
                  new Case(
                      x -> 1 / (x * x - 2 * t * x + t * t + 1e-3 * p),
                      -INF,
                      INF,
                      PI / sqrt(1e-3 * p))),
          new Family(
              "Poisson's kernel",
              0.95,
              (t, p) ->
                  new Case(
                      x -> 1 / (1 - 2 * (1 - p / 10) * cos(x) + pow(1 - p / 10, 2)),
                      0,
                      PI,
                      PI / (p / 10) / (2 - p / 10))),
          new Family(
              "inf over inf",
              1,
              (t, p) -> new Case(x -> exp(x / t) / pow(1 + exp(x / t), 2), -INF, INF, t)),
          new Family(
              "sinh over cosh",
              1,
              (t, p) -> new Case(x -> sinh(t * x) / pow(cosh(t * x), 2), 0, INF, 1 / t)),
          new Family(
              "clean layer",
              1,
              (t, p) ->
                  new Case(
                      x -> 1 / sqrt(x + pow(10, -16 * p)),
                      0,
                      t,
                      2 * (sqrt(t + pow(10, -16 * p)) - pow(10, -8 * p)))),
          new Family(
              "layer in noise",
              0.4,
              (t, p) ->
                  new Case(
                      x -> 1 / sqrt(t * t - x * x + t * t * pow(10, -15 * p)),
                      0,
                      t,
                      atan(pow(10, 7.5 * p)))),
          new Family(
              "far cut-off",
              1,
              (t, p) ->
                  new Case(
                      x -> exp(-x * pow(10, -12 * p)) / sqrt(x),
                      0,
                      INF,
                      sqrt(PI) * pow(10, 6 * p))),
          new Family(
              "float",
              0,
              (t, p) ->
                  new Case(
                      x -> (float) (pow((float) x, -p / 2) * exp(-(float) (t * x))),
                      0,
                      INF,
                      gamma(1 - p / 2) * pow(t, p / 2 - 1))));

  private static double drawn(Random random, double value) {
    int digits = List.of(1, 2, 6).get(random.nextInt(3));
    return BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_UP).doubleValue();
  }

  @TestFactory
  Stream<DynamicTest> noEstimateIsFalse() {
    return FAMILIES.stream().map(family -> dynamicTest(family.name, () -> draw(family)));
  }

  private static void draw(Family family) {
    Random random = new Random(family.name.hashCode() + SEED);
    List<String> faults = new ArrayList<>();
    int converged = 0;
    for (int k = 0; k < DRAWS; k++) {
      double t = drawn(random, pow(10, random.nextDouble(-1, 1)));
      double p = drawn(random, random.nextDouble(0.1, 0.9));
      double tolerance = random.nextBoolean() ? 1e-10 : pow(10, -random.nextInt(3, 10));
      Case job = family.draw.of(t, p);
      Integral<Double> integral =
          NEARQUAD.integrate(job.f, Interval.of(job.from, job.to), Tolerance.of(tolerance));
      // The closed form is itself taken in double.
      double miss = Math.abs(integral.value() - job.exact) - 1e-13 * Math.abs(job.exact);
      if (!(miss <= integral.errorEstimate()) || integral.status() == Integral.Status.DIVERGENT) {
        faults.add(
            "t = %s, p = %s, to %s: %s, not %s".formatted(t, p, tolerance, integral, job.exact));
      }
      converged += integral.converged() ? 1 : 0;
    }
    assertThat(faults).as("%s faults", faults.size()).isEmpty();
    assertThat(converged).isGreaterThanOrEqualTo((int) (family.least * DRAWS));
  }

  @Test
  void aFunctionWithNoiseEverywhereEndsSoonAndSaysWhy() {
    List<DoubleUnaryOperator> noisy =
        List.of(
            x -> (float) exp((float) x),
            x -> Math.rint(1e6 * exp(x)) / 1e6,
            x -> exp(x) * (1 + 1e-8 * new Random(Double.hashCode(x)).nextDouble(-1, 1)));
    for (DoubleUnaryOperator f : noisy) {
      Integral<Double> integral = NEARQUAD.integrate(f, 0, 1);
      assertThat(integral.value()).isCloseTo(Math.E - 1, within(integral.errorEstimate()));
      assertThat(integral.errorEstimate()).isLessThan(3e-6);
      assertThat(integral.evaluations()).isLessThan(2000);
      assertThat(integral.caveat().orElseThrow()).contains("noise");
      assertThat(NEARQUAD.transform("cos").of(x -> f.applyAsDouble(-x), 1).warnings())
          .anyMatch(text -> text.contains("noise"));
      assertThatThrownBy(() -> NEARQUAD.weight(f, Interval.of(0, 1)).rule(3))
          .hasMessageContaining("noise");
    }
  }

  @Test
  void transformsAndWeightsTakeSuchFunctionsToo() {
    Random random = new Random(SEED);
    for (int k = 0; k < DRAWS / 4; k++) {
      double t = drawn(random, pow(10, random.nextDouble(-1, 1)));
      double r = pow(10, random.nextDouble(-1, 1.5));
      assertTransform(
          "cos",
          x -> x < t ? 1 / sqrt(t * t - x * x) : 0,
          t,
          r,
          PI / 2 * Formula.parse("besselj(0,x)").applyAsDouble(t * r));
      assertTransform("cos", x -> log(1 + t * t / (x * x)), t, r, -PI * Math.expm1(-t * r) / r);
      assertTransform("sin", x -> (1 - exp(-t * x)) / x, t, r, atan(t / r));
      assertTransform(
          "cos",
          x -> exp(t * x) / pow(1 + exp(t * x), 2),
          t,
          r,
          PI * r / (2 * t * t) / sinh(PI * r / t));
      assertThat(
              NEARQUAD
                  .weight(x -> 1 / sqrt(t * t - x * x), Interval.of(-t, t))
                  .recurrence(20)
                  .beta(19))
          .isCloseTo(t * t / 4, withinPercentage(1e-10));
      assertThat(
              NEARQUAD
                  .weight(x -> exp(t * x) / pow(1 + exp(t * x), 2), Interval.of(-INF, INF))
                  .recurrence(2)
                  .beta(1))
          .isCloseTo(PI * PI / 3 / (t * t), withinPercentage(1e-10));
    }
  }

  private static void assertTransform(
      String wave, DoubleUnaryOperator f, double t, double r, double exact) {
    Spectrum spectrum = NEARQUAD.transform(wave).of(f, r);
    assertThat(spectrum.errorEstimate(0)).as("t = %s, r = %s", t, r).isLessThan(1e-9);
    assertThat(spectrum.value(0))
        .as("t = %s, r = %s", t, r)
        .isCloseTo(exact, within(spectrum.errorEstimate(0) + 1e-15));
  }
}
