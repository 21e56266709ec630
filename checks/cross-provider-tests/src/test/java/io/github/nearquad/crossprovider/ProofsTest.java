package io.github.nearquad.crossprovider;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A proved bound holds with no slack, at the edges of the arithmetics and for drawn formulas. */
class ProofsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  /** The rounding of an exact value to a double. */
  private static final double ROUNDING = 1.2e-16;

  private static Integral<Double> integrate(String formula, String on) {
    return NEARQUAD.integrate(Formula.parse(formula), Interval.parse(on), Tolerance.DEFAULT);
  }

  private static void assertHolds(Integral<Double> integral, double exact) {
    assertThat(integral.status()).isNotEqualTo(Integral.Status.DIVERGENT);
    assertThat(integral.value())
        .as("%s %s", integral, integral.caveat())
        .isCloseTo(exact, within(integral.errorEstimate() + ROUNDING * Math.abs(exact)));
  }

  private static void assertMeets(NamedCsvRecord row) {
    Integral<Double> integral;
    try {
      integral = integrate(row.getField("formula"), row.getField("at"));
    } catch (InvalidInputException e) {
      assertThat(row.getField("need")).as(e.getMessage()).isEqualTo("refuse");
      return;
    }
    if (row.getField("need").equals("refuse")) {
      assertThat(integral.converged()).isFalse();
    } else {
      assertHolds(integral, Double.parseDouble(row.getField("exact")));
      assertThat(integral.converged() || row.getField("need").equals("honest")).isTrue();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyRowIsAsItNeedsToBe() {
    return Reference.rows("formula-kinds").stream()
        .map(row -> dynamicTest(row.getField("formula"), () -> assertMeets(row)));
  }

  /** The exact values are closed forms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sqrt(2-x^2) | 0,1.4142135623730951 | 1.5707963267948966",
        "1/sqrt(2-x^2) | -sqrt(2),sqrt(2) | 3.141592653589793",
        "tan(x)^0.5 | 0,pi/2 | 2.221441469079183",
        "1/sqrt(abs(x-1/3)) | 0,1 | 2.7876937002347035",
        "log(abs(sin(x))) | 0,3*pi | -6.532758270910806",
        "floor(7*sin(x)) | 0,2*pi | -3.141592653589793",
        "sqrt(2+2*cos(x)) | 0,2*pi | 8",
        "x | 0,gamma(0.5) | 1.5707963267948966",
        "cos(x) | 0,1e8 | 0.931639027109726",
        "sin(1e6*x)^2 | 0,pi | 1.5707963267948966",
        "x*cos(1e9*pi*x) +1e-9 | 0,1 | 1e-9",
        "sqrt(E)*exp(-E) | 0,inf | 0.886226925452758",
        "E^x | 0,1 | 1.718281828459045235"
      })
  void theseAreProved(String formula, String on, double exact) {
    Integral<Double> integral = integrate(formula, on);
    assertHolds(integral, exact);
    assertThat(integral.caveat()).isEmpty();
  }

  @Test
  void aFastWaveTakesNoMoreValuesThanASlowerOne() {
    assertThat(integrate("exp(x)*cos(1e12*x)", "0,1").evaluations())
        .isLessThan(2 * integrate("exp(x)*cos(1e5*x)", "0,1").evaluations());
  }

  @Test
  void aSumOfManyKinksIsProved() {
    String formula =
        IntStream.range(1, 200).mapToObj(k -> "abs(x-" + k + ")").collect(joining("+"));
    Integral<Double> integral = integrate(formula, "0,200");
    assertHolds(integral, 199 * 200 * 399 / 6.0);
    assertThat(integral.proved()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sqrt((x-0.5)^2-1e-20)", "exp(-x)*log(1000-x)", "exp(-x)*sign(1+sqrt(x-0.5))"})
  void aStretchWithoutValuesIsRefused(String formula) {
    assertThatThrownBy(() -> integrate(formula, formula.startsWith("exp") ? "0,inf" : "0,1"))
        .hasMessageContaining("NaN");
  }

  @Test
  void anOffsetBelowEveryDoubleCounts() {
    assertHolds(integrate("(x+1e-400)^-0.99", "0,1"), 99.99);
    assertHolds(integrate("1/(x+1e-400-0.1)", "0.1,1"), 920.9286766819604);
  }

  @Test
  void aWeightIsCutAtAnEndThatNoDoubleHolds() {
    Weight weight = NEARQUAD.weight("jacobi:alpha=-0.9,a=0,b=1").on(Interval.parse("0,1-1e-20"));
    assertHolds(weight.integrate(Formula.parse("1")), 9.9);
  }

  @Test
  void theMassOfANormalizedWeightCountsWithItsError() {
    Weight weight =
        NEARQUAD.weight(Formula.parse("abs(x-1/3)^0.5"), Interval.of(0, 1)).normalized();
    Integral<Double> integral = weight.integrate(Formula.parse("1"), Tolerance.of(1e-13));
    assertHolds(integral, 1);
    assertThat(integral.proved()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x*besselk(0,1)", "(x-1)^gamma(3)"})
  void aFunctionWithoutAStatedAccuracyIsNeverHidden(String formula) {
    assertThat(integrate(formula, "0,1").proved()).isFalse();
    assertThat(integrate("x", "0,besselk(0,1)").proved()).isFalse();
  }

  /** {@code -Ddraws} and {@code -Dseed} draw others. */
  @Test
  void noDrawnFormulaHasAFalseBound() {
    Random random = new Random(Long.getLong("seed", 1));
    int draws = Integer.getInteger("draws", 150);
    int proved = 0;
    for (int draw = 0; draw < draws; draw++) {
      DrawnPrimitive primitive = DrawnPrimitive.draw(random, 3);
      BigDecimal a = BigDecimal.valueOf(random.nextInt(-200, 200), 2);
      BigDecimal b = a.add(BigDecimal.valueOf(random.nextInt(1, 200), 2));
      Tolerance tolerance = new Tolerance(Math.pow(10, -random.nextInt(3, 14)), 1e-13);
      Integral<Double> integral =
          NEARQUAD.integrate(
              Formula.parse(primitive.slope()), Interval.parse(a + "," + b), tolerance);
      if (integral.proved()) {
        proved++;
        BigDecimal error =
            primitive.at(b).subtract(primitive.at(a)).subtract(new BigDecimal(integral.value()));
        assertThat(error.abs().doubleValue())
            .as("%s from %s to %s: %s", primitive.slope(), a, b, integral)
            .isLessThanOrEqualTo(integral.errorEstimate() + DrawnPrimitive.ERROR);
      }
    }
    assertThat(proved).isGreaterThan(draws * 9 / 10);
  }
}
