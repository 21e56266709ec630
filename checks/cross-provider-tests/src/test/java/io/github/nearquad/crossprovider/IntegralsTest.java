package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Quantiles;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Complex;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegralsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  @Test
  void everyRowOfTheTableConvergesHonestlyAndSmoothOnesAreCheap() {
    List<Integer> ours = new ArrayList<>();
    List<Double> quadpack = new ArrayList<>();
    for (NamedCsvRecord row : Reference.rows("integrals")) {
      Formula f = Formula.parse(row.getField("f"));
      AtomicInteger calls = new AtomicInteger();
      Integral<Double> integral =
          NEARQUAD
              .weight(row.getField("weight"))
              .integrate(
                  x -> {
                    calls.incrementAndGet();
                    return f.applyAsDouble(x);
                  });
      double exact = Double.parseDouble(row.getField("integral"));
      assertThat(integral.converged()).as(row.toString()).isTrue();
      assertThat(integral.errorEstimate()).isLessThanOrEqualTo(1e-10 * Math.abs(exact));
      assertThat(integral.value())
          .isCloseTo(exact, within(integral.errorEstimate() + 1e-12 * Math.abs(exact)));
      assertThat(integral.evaluations()).isEqualTo(calls.get());
      if (row.getField("kind").equals("smooth")) {
        ours.add(integral.evaluations());
        quadpack.add(Double.parseDouble(row.getField("quadpack_evaluations")));
      }
    }
    assertThat(Quantiles.median().compute(ours))
        .isLessThan(Quantiles.median().compute(quadpack) / 4);
  }

  /** ∫ e^(−px) J_ν(x) dx = 1 / (s (s + p)^ν), with s = √(p² + 1). */
  @Test
  void convergedComplexExponentialsAreWithinTheirTolerance() {
    Random random = new Random(5);
    int converged = 0;
    for (int trial = 0; trial < 60; trial++) {
      double nu = random.nextInt(30) / 10.0;
      double c = logUniform(random, 1e-3, 100);
      double decay = logUniform(random, 0.01, 30);
      double turn = logUniform(random, 0.01, 5);
      double tolerance = logUniform(random, 1e-11, 1e-4);
      var p = new org.hipparchus.complex.Complex(c + decay, turn);
      var s = p.square().add(1).sqrt();
      var exact = s.multiply(s.add(p).pow(nu)).reciprocal();
      Integral<Complex> integral =
          NEARQUAD
              .weight("laguerre-bessel:nu=" + nu + ",c=" + c)
              .integrateComplex(
                  x ->
                      new Complex(Math.cos(turn * x), -Math.sin(turn * x))
                          .times(Math.exp(-decay * x)),
                  Tolerance.of(tolerance));
      double error =
          integral.value().minus(new Complex(exact.getReal(), exact.getImaginary())).abs();
      assertThat(error)
          .isLessThan(integral.converged() ? tolerance * exact.norm() : integral.errorEstimate());
      converged += integral.converged() ? 1 : 0;
    }
    assertThat(converged).isGreaterThan(55);
  }

  /** A power moves into the kernel's own α, whose moments have a closed form. */
  @Test
  void convergedPowersAreWithinTheirTolerance() {
    Random random = new Random(6);
    int converged = 0;
    for (int trial = 0; trial < 40; trial++) {
      double power = (random.nextInt(40) - 9) / 10.0;
      String spec = "laguerre-bessel:nu=0.37,c=" + logUniform(random, 1e-3, 100);
      double exact =
          NEARQUAD.weight(spec + ",alpha=" + power).moments(1).core().get(0).doubleValue();
      Integral<Double> integral = NEARQUAD.weight(spec).integrate(x -> Math.pow(x, power));
      assertThat(integral.value())
          .isCloseTo(
              exact,
              within(integral.converged() ? 1e-10 * Math.abs(exact) : integral.errorEstimate()));
      converged += integral.converged() ? 1 : 0;
    }
    assertThat(converged).isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-10})
  void kinksAndJumpsAreFoundWhereverTheyLie(double tolerance) {
    Weight legendre = NEARQUAD.weight("jacobi");
    for (double a :
        DoubleStream.concat(DoubleStream.of(0.06, 0.719), new Random(7).doubles(40, -0.95, 0.95))
            .toArray()) {
      Integral<Double> kink = legendre.integrate(x -> Math.abs(x - a), Tolerance.of(tolerance));
      Integral<Double> jump = legendre.integrate(x -> x > a ? 1 : 0, Tolerance.of(tolerance));
      assertThat(kink.converged() && jump.converged()).isTrue();
      assertThat(kink.value()).isCloseTo(1 + a * a, withinPercentage(100 * tolerance));
      assertThat(jump.value()).isCloseTo(1 - a, withinPercentage(100 * tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "laguerre, log(x), -0.5772156649015329",
    "jacobi, (1-x)^(-0.5), 2.8284271247461903",
    "jacobi, sin(x)/x, 1.8921661407343662",
    "hermite, cos(2*x), 0.6520493321732922",
    "laguerre:alpha=100, exp(-4*x), 2.3661006604909e87",
    "bose-einstein, x^2, 6.493939402266829",
    "rys:t=0, x, 0.3333333333333333"
  })
  void otherWeightsAndSingularitiesHaveTheirClosedForms(String spec, String formula, double exact) {
    Integral<Double> integral = NEARQUAD.weight(spec).integrate(Formula.parse(formula));
    assertThat(integral.converged()).isTrue();
    assertThat(integral.value()).isCloseTo(exact, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "laguerre, 1/x",
    "laguerre, exp(x)",
    "laguerre, exp(1.5*x)",
    "jacobi, 1/x",
    "jacobi, 1/(x-0.3)^2",
    "hermite, exp(x^2)"
  })
  void aDivergentIntegralNeverConverges(String spec, String formula) {
    assertThat(
            NEARQUAD.weight(spec).integrate(Formula.parse(formula), Tolerance.of(1e-4)).converged())
        .isFalse();
  }

  @Test
  void aZeroIntegralEndsQuicklyAndNeedsAnAbsoluteTolerance() {
    Weight laguerre = NEARQUAD.weight("laguerre");
    Integral<Double> integral = laguerre.integrate(x -> x - 1);
    assertThat(integral.status()).isEqualTo(Integral.Status.ROUNDING);
    assertThat(integral.evaluations()).isLessThan(1000);
    assertThat(laguerre.integrate(x -> x - 1, new Tolerance(1e-10, 1e-12)).converged()).isTrue();
  }

  @Test
  void gradedRuleNeedsFewNodesWhereThePapersNeedsThousands() {
    Rule rule = NEARQUAD.weight("laguerre-bessel:nu=0.9,alpha=0.1,c=0.1").gradedRule(24);
    assertThat(rule.size()).isEqualTo(48);
    assertThat(rule.integrate(x -> 1 / (1 + x * x)))
        .isCloseTo(3.83362633079570e-01, withinPercentage(1e-8));
  }

  private static double logUniform(Random random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  @Test
  void formulasOfTheTableTakeUnderAQuarterOfQuadpacksEvaluations() {
    List<Double> shares = new ArrayList<>();
    for (NamedCsvRecord row : Reference.rows("integrals")) {
      Integral<Double> integral =
          NEARQUAD.weight(row.getField("weight")).integrate(Formula.parse(row.getField("f")));
      assertThat(integral.converged()).as(row.toString()).isTrue();
      assertThat(integral.value())
          .isCloseTo(Double.parseDouble(row.getField("integral")), withinPercentage(1e-8));
      shares.add(integral.evaluations() / Double.parseDouble(row.getField("quadpack_evaluations")));
    }
    assertThat(Quantiles.median().compute(shares)).isLessThan(0.25);
  }

  /** The moments have closed forms, which share nothing with the integrators. */
  @ParameterizedTest
  @CsvSource({
    "'laguerre-bessel:nu=0.37,c=0.001', 3",
    "'laguerre-bessel:nu=7,c=0.02', 11.5",
    "'laguerre-sin:c=0.001,omega=3', 2.5"
  })
  void aFormulaThatCancelsGoesToExtendedPrecision(String spec, double power) {
    Integral<Double> integral = NEARQUAD.weight(spec).integrate(Formula.parse("x^" + power));
    assertThat(integral.converged()).isTrue();
    assertThat(integral.value())
        .isCloseTo(
            NEARQUAD.weight(spec + ",alpha=" + power).moments(1).core().get(0).doubleValue(),
            withinPercentage(1e-8));
  }
}
