package io.github.nearquad.crossprovider;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Iterables;
import com.google.common.math.Quantiles;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Complex;
import io.github.nearquad.Formula;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Transform;
import io.github.nearquad.Weight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static Collection<List<NamedCsvRecord>> cases() {
    return Reference.rows("transforms").stream()
        .collect(
            groupingBy(
                row -> row.getField("wave") + " " + row.getField("f"),
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  private static double[] column(List<NamedCsvRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.getField(name))).toArray();
  }

  private static double[] logSpaced(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from * Math.pow(to / from, i / (count - 1.0)))
        .toArray();
  }

  /** Each value is within its estimate, and within the tolerance of the largest. */
  private static void assertRight(Spectrum spectrum, double[] exact, double tolerance) {
    double largest = Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < exact.length; i++) {
      assertThat(spectrum.converged(i))
          .as("row %s of %s ± %s", i, exact[i], spectrum.errorEstimate(i))
          .isTrue();
      double allowed =
          Math.min(3 * spectrum.errorEstimate(i) + 4 * Math.ulp(exact[i]), tolerance * largest);
      assertThat(spectrum.value(i)).as("row %s", i).isCloseTo(exact[i], within(allowed));
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCaseOfTheTableIsRightAsAFormulaAsCodeAndIfSmoothByAPlan() {
    return cases().stream()
        .map(
            rows -> {
              NamedCsvRecord first = rows.get(0);
              return dynamicTest(
                  first.getField("wave") + " " + first.getField("f"),
                  () -> {
                    Transform transform = NEARQUAD.transform(first.getField("wave"));
                    Formula f = Formula.parse(first.getField("f"));
                    assertRight(transform.of(f, column(rows, "r")), column(rows, "value"), 1e-10);
                    assertRight(
                        transform.of(x -> f.applyAsDouble(x), column(rows, "r")),
                        column(rows, "value"),
                        1e-10);
                    Transform.Plan plan = transform.to(Tolerance.of(1e-8)).plan(column(rows, "r"));
                    Spectrum planned = plan.apply(Arrays.stream(plan.nodes()).map(f).toArray());
                    if (first.getField("kind").equals("hard")) {
                      assertThat(planned.converged()).isFalse();
                    } else if (first.getField("f").startsWith("x^21")) {
                      // Too steep in ln x for a plan's nodes, which the estimates must own to.
                      double[] exact = column(rows, "value");
                      for (int i = 0; i < exact.length; i++) {
                        assertThat(planned.value(i))
                            .isCloseTo(exact[i], within(planned.errorEstimate(i)));
                      }
                    } else {
                      assertRight(planned, column(rows, "value"), 1e-8);
                    }
                  });
            });
  }

  @Test
  void theMedianSmoothCaseTakesFewValuesHoweverManyTheRadii() {
    List<Integer> counts = new ArrayList<>();
    for (List<NamedCsvRecord> rows : cases()) {
      if (rows.get(0).getField("kind").equals("smooth")) {
        Transform transform = NEARQUAD.transform(rows.get(0).getField("wave"));
        Formula f = Formula.parse(rows.get(0).getField("f"));
        counts.add(transform.of(f, column(rows, "r")).evaluations());
        assertThat(transform.of(f, logSpaced(0.01, 30, 1000)).evaluations())
            .isLessThanOrEqualTo(Iterables.getLast(counts) * 6 / 5);
      }
    }
    assertThat(Quantiles.median().compute(counts)).isLessThanOrEqualTo(800);
  }

  /** So many radii are interpolated. The last two transforms have a narrow peak and a ripple. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bessel:nu=0  | x*exp(-x)                | (1+x^2)^-1.5                                        | true
          bessel:nu=0  | x*exp(-x^2)              | exp(-x^2/4)/2                                       | true
          bessel:nu=30 | exp(-x)                  | (x/(1+sqrt(1+x^2)))^30/sqrt(1+x^2)                  | true
          sin          | x^-0.5                   | sqrt(pi/2/x)                                        | true
          cos          | cos(5*x)*exp(-(x/20)^2)  | 5*sqrt(pi)*(exp(-100*(x-5)^2)+exp(-100*(x+5)^2))    | false
          cos          | exp(-x)+1e-7*exp(-(x-40)^2) | 1/(1+x^2)+1e-7*sqrt(pi)*exp(-x^2/4)*cos(40*x)    | false
          """)
  void crowdedRadiiInAnyOrderAreAsRightAsFew(String wave, String f, String exact, boolean planned) {
    double[] radii = new Random(1).doubles(3000).map(u -> 0.01 * Math.pow(3000, u)).toArray();
    double[] values = Arrays.stream(radii).map(Formula.parse(exact)).toArray();
    Formula formula = Formula.parse(f);
    Transform transform = NEARQUAD.transform(wave);
    assertRight(transform.of(formula, radii), values, 1e-10);
    if (planned) {
      Transform.Plan plan = transform.plan(radii);
      assertRight(plan.apply(Arrays.stream(plan.nodes()).map(formula).toArray()), values, 1e-10);
      assertRight(transform.of(x -> formula.applyAsDouble(x), radii), values, 1e-10);
    }
  }

  /** The second formula is the transform, in x for r. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bessel:nu=-0.99        | exp(-x)                                 | (sqrt(1+x^2)+1)^0.99/x^0.99/sqrt(1+x^2)
          bessel:nu=1000         | 1                                       | 1/x
          bessel:nu=1            | x^-1.9                                  | (x/2)^0.9/2*gamma(0.05)/gamma(1.95)
          bessel:nu=0,alpha=1,c=2| 1                                       | 2/(4+x^2)^1.5
          bessel:nu=0            | x*(1-sign(x-1))/2/sqrt(abs(1-x^2))      | sinc(x)
          bessel:nu=0            | besselj(1,x)                            | (1-sign(x-1))/2
          cos                    | sinc(x)                                 | pi/4*(1-sign(x-1))
          cos                    | 1/(1+x^2)+exp(-(x-30000)^2)             | pi/2*exp(-x)+sqrt(pi)*exp(-x^2/4)*cos(30000*x)
          cos                    | exp(-x)+1e5*exp(-((x-7)/1e-5)^2)        | 1/(1+x^2)+sqrt(pi)*exp(-(1e-5*x)^2/4)*cos(7*x)
          sin                    | (1+sign(x-3))/2                         | cos(3*x)/x
          sin                    | exp(x)/(1+exp(x))                       | 1/(2*x)+pi/2/sinh(pi*x)
          """)
  void singularGrowingWavingAndFarFunctionsHaveTheirClosedForms(
      String wave, String f, String exact) {
    double[] radii = {0.05, 0.6, 1.7, 9, 4000};
    assertRight(
        NEARQUAD.transform(wave).of(Formula.parse(f), radii),
        Arrays.stream(radii).map(Formula.parse(exact)).toArray(),
        1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "cos, 1/x, 1, at x = 0",
    "sin, exp(x/100), 1, faster than any power",
    "cos, 1/(x-2)^2, 1, at x = 2",
    "cos, 1, 0, at r = 0"
  })
  void aDivergentIntegralIsRefusedWithTheReason(String wave, String f, double r, String reason) {
    assertThatThrownBy(() -> NEARQUAD.transform(wave).of(Formula.parse(f), r))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("diverges")
        .hasMessageContaining(reason);
  }

  @Test
  void aComplexFunctionAndARadiusOfZeroAreServed() {
    Spectrum spectrum =
        NEARQUAD.transform("cos").ofComplex(x -> new Complex(Math.exp(-x), Math.exp(-2 * x)), 2, 0);
    assertRight(spectrum, new double[] {0.2, 1}, 1e-10);
    assertThat(spectrum.imaginaryParts()).containsExactly(new double[] {0.25, 0.5}, within(1e-10));
  }

  /** The transform is (b J₁(br) − a J₁(ar)) / r. */
  @Test
  void aRingOfACallbackIsFoundUnaided() {
    assertRight(
        NEARQUAD.transform("bessel:nu=0,alpha=1").of(x -> x > 2.3 && x < 2.35 ? 1 : 0, 0.5),
        new double[] {
          Formula.parse("(2.35*besselj(1,2.35*x)-2.3*besselj(1,2.3*x))/x").applyAsDouble(0.5)
        },
        1e-10);
  }

  @Test
  void aFunctionThatCancelsAtZeroTakesFewValues() {
    Formula g = Formula.parse("x*atan(x)-log(1+x^2)/2");
    double[] exact = {g.applyAsDouble(2) / 2 - g.applyAsDouble(1)};
    for (DoubleUnaryOperator f :
        List.<DoubleUnaryOperator>of(
            Formula.parse("exp(-x)*(1-cos(x))/x^2"),
            x -> Math.exp(-x) * (1 - Math.cos(x)) / (x * x))) {
      Spectrum spectrum = NEARQUAD.transform("cos").of(f, 1);
      assertRight(spectrum, exact, 1e-10);
      assertThat(spectrum.evaluations()).isLessThan(1500);
    }
  }

  /**
   * The integral is Longman's (1956), whose denominator cancels far out. The value is from mpmath.
   */
  @Test
  void aTailThatCancelsButDiesAwayNeedsNoWarning() {
    Spectrum spectrum =
        NEARQUAD
            .transform("bessel:nu=0,alpha=1")
            .of(
                Formula.parse(
                    "sqrt(x^2+1/3)*(2*x^2*exp(-sqrt(x^2+1)/5)-(2*x^2+1)*exp(-sqrt(x^2+1/3)/5))"
                        + "/((2*x^2+1)^2-4*x^2*sqrt(x^2+1/3)*sqrt(x^2+1))"),
                1);
    assertRight(spectrum, new double[] {-0.21040872742970246}, 1e-10);
    assertThat(spectrum.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2.7, 20})
  void sommerfeldsIdentityHoldsWithItsBranchPointNamed(double k) {
    double[] radii = {0, 0.1, 1, 7, 30};
    Spectrum spectrum =
        NEARQUAD
            .transform("bessel:nu=0,alpha=1")
            .withBreakPoints(k)
            .ofComplex(
                x -> {
                  double u = Math.sqrt(Math.abs(x * x - k * k));
                  return x > k
                      ? new Complex(Math.exp(-u) / u, 0)
                      : new Complex(-Math.sin(u) / u, -Math.cos(u) / u);
                },
                radii);
    assertThat(spectrum.converged()).as("%s", spectrum.warnings()).isTrue();
    for (int i = 0; i < radii.length; i++) {
      double distance = Math.hypot(radii[i], 1);
      Complex value = spectrum.complexValue(i);
      assertThat(
              Math.hypot(
                  value.real() - Math.cos(k * distance) / distance,
                  value.imaginary() + Math.sin(k * distance) / distance))
          .isLessThan(Math.min(1e-10, spectrum.errorEstimate(i)));
    }
  }

  @Test
  void aNamedBreakPointShowsWhatNoSampleWould() {
    Transform cos = NEARQUAD.transform("cos").withBreakPoints(3.000001, 3);
    assertRight(
        cos.of(x -> Math.exp(-x) + (x > 3 && x < 3.000001 ? 1 : 0), 2),
        new double[] {0.2 + Math.cos(6.000001) * Math.sin(1e-6)},
        1e-10);
    assertThatThrownBy(() -> cos.plan(1)).hasMessageContaining("a plan takes none");
    assertThatThrownBy(() -> cos.withBreakPoints(-1)).hasMessageContaining("at least 0");
  }

  @Test
  void aBumpPastTheWindowIsHeld() {
    for (double width = 3; width < 30; width *= 1.3) {
      double w = width;
      assertRight(
          NEARQUAD
              .transform("cos")
              .of(x -> Math.exp(-x) + Math.exp(-Math.pow((x - 300) / w, 2)), 0.6),
          new double[] {
            1 / 1.36 + Math.sqrt(Math.PI) * w * Math.exp(-0.09 * w * w) * Math.cos(180)
          },
          1e-10);
    }
  }

  @Test
  void anUndampedWeightHasIntegralsButNoRule() {
    Weight weight = NEARQUAD.weight("laguerre-sin:c=0,omega=-2,alpha=-0.5");
    assertThat(weight.integrate(x -> 1).value()).isCloseTo(-Math.sqrt(Math.PI) / 2, within(1e-12));
    assertThatThrownBy(() -> weight.kernelRule(5)).hasMessageContaining("no Gauss rule exists");
  }

  @ParameterizedTest
  @CsvSource({
    "ZERO, 1e-6, 10, 400",
    "POWER_LAW, 1e-3, 30, 400",
    "ZERO, 0, 7, 200",
    "ZERO, 0, 7, 50000"
  })
  void aSmoothTableGivesEightDigits(Transform.Ends ends, double from, double to, int rows) {
    double[] x =
        from > 0
            ? logSpaced(from, to, rows)
            : IntStream.range(0, rows).mapToDouble(i -> to * i / (rows - 1)).toArray();
    double[] radii = {0, 0.1, 1, 3, 10, 300};
    Spectrum spectrum =
        NEARQUAD
            .transform("bessel:nu=0,alpha=1")
            .ofTable(x, Arrays.stream(x).map(u -> Math.exp(-u * u)).toArray(), ends, radii);
    assertRight(spectrum, Arrays.stream(radii).map(r -> Math.exp(-r * r / 4) / 2).toArray(), 1e-8);
    assertThat(spectrum.warnings()).singleElement().asString().contains("only against the largest");
  }

  @ParameterizedTest
  @CsvSource({"3, 400, too short", "1e7, 14, too coarse"})
  void aPoorTableSaysSoAndCountsItInItsEstimate(double to, int rows, String warning) {
    double[] x = logSpaced(1e-6, to, rows);
    Spectrum spectrum =
        NEARQUAD
            .transform("cos")
            .ofTable(
                x, Arrays.stream(x).map(u -> 1 / (1 + u * u)).toArray(), Transform.Ends.ZERO, 0.5);
    assertThat(spectrum.converged()).isFalse();
    assertThat(spectrum.warnings()).singleElement().asString().contains(warning);
    assertThat(spectrum.value(0))
        .isCloseTo(Math.PI / 2 * Math.exp(-0.5), within(spectrum.errorEstimate(0)));
  }
}
