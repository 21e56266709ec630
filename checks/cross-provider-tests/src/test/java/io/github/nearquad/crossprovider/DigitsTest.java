package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseIntegral;
import io.github.nearquad.Tolerance;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.Stream;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrals in extended precision: their digits are right, and their bounds hold with no slack. */
class DigitsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static PreciseIntegral integrate(String formula, String on, int digits, double absolute) {
    return NEARQUAD.integrateToDigits(Formula.parse(formula), Interval.parse(on), digits, absolute);
  }

  private static void assertHasDigits(PreciseIntegral integral, BigDecimal exact, int digits) {
    assertThat(integral.proved()).as("%s", integral.caveat()).isTrue();
    assertThat(integral.value().precision()).isEqualTo(digits);
    assertThat(integral.errorEstimate()).isLessThan(integral.value().ulp());
    assertThat(integral.value().subtract(exact).abs())
        .isLessThanOrEqualTo(integral.errorEstimate().add(exact.ulp()));
  }

  private static void assertRow(NamedCsvRecord row) {
    Formula f = Formula.parse(row.getField("formula"));
    BigDecimal exact = new BigDecimal(row.getField("exact"));
    exact = exact.setScale(exact.scale() + 112 - exact.precision());
    boolean isPlain = row.getField("spec").equals("1");
    for (int digits : new int[] {1, 30, 100}) {
      assertHasDigits(
          isPlain
              ? integrate(row.getField("formula"), row.getField("at"), digits, 0)
              : NEARQUAD.weight(row.getField("spec")).integrateToDigits(f, digits, 0),
          exact,
          digits);
    }
    if (exact.doubleValue() != 0 && Double.isFinite(exact.doubleValue())) {
      Integral<Double> inDouble =
          isPlain
              ? NEARQUAD.prove(f, Interval.parse(row.getField("at")), Tolerance.DEFAULT)
              : NEARQUAD.weight(row.getField("spec")).prove(f, Tolerance.DEFAULT);
      assertThat(inDouble.proved()).isTrue();
      assertThat(new BigDecimal(inDouble.value()).subtract(exact).abs())
          .isLessThanOrEqualTo(new BigDecimal(inDouble.errorEstimate()));
    }
  }

  @TestFactory
  Stream<DynamicTest> everyRowIsProvedToItsDigitsAndInDouble() {
    return Reference.rows("digits").stream()
        .map(row -> dynamicTest(row.getField("formula"), () -> assertRow(row)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sign(max(0,x+0.1))+1.5*sqrt(abs(x)) | -1,1 | 3.1",
        "floor(abs(x)^0.5*floor(x/4+1)) | 3,7 | 13.75",
        "if(atan(x)>pi/4,1,2) | 0,3 | 4"
      })
  void aJumpAtARootLeavesNoGap(String formula, String on, BigDecimal exact) {
    assertHasDigits(integrate(formula, on, 40, 0), exact.setScale(60), 40);
  }

  @Test
  void theMostDigitsAreRight() {
    assertHasDigits(
        integrate("4/(1+x^2)", "0,1", 1000, 0),
        new BigDecimal(ApfloatMath.pi(1020).toString()),
        1000);
    assertThatThrownBy(() -> integrate("x", "0,1", 1001, 0))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void anIntegralThatIsZeroHasAnAbsoluteBound() {
    PreciseIntegral zero = integrate("sin(x)", "0,2*pi", 30, 0);
    assertThat(zero.status()).isEqualTo(Integral.Status.ROUNDING);
    assertThat(zero.value()).isZero();
    assertThat(zero.errorEstimate()).isLessThan(new BigDecimal("1e-300"));
    assertThat(integrate("sin(x)", "0,2*pi", 30, 1e-40).proved()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(x)/x | 0,inf | oscillates without end",
        "sin(1/x) | 0,1 | oscillates without end",
        "1/x | 0,1 | diverges",
        "1/(x*log(x)^2) | 0,1/2 | only as a logarithm",
        "bessely(0,x) | 1,2 | double precision only"
      })
  void whatCannotBeDoneIsRefusedWithTheReason(String formula, String on, String reason) {
    assertThatThrownBy(() -> integrate(formula, on, 30, 0))
        .isInstanceOf(AccuracyException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aWeightWithoutAFormulaIsRefused() {
    assertThatThrownBy(
            () ->
                NEARQUAD
                    .weight("hermite")
                    .times(x -> 2 + Math.sin(x))
                    .integrateToDigits(Formula.parse("1"), 20, 0))
        .hasMessageContaining("formula");
  }

  /** {@code -Ddraws}, {@code -Ddepth} and {@code -Dseed} draw others. */
  @Test
  void noDrawnFormulaHasAFalseBound() {
    Random random = new Random(Long.getLong("seed", 1));
    int draws = Integer.getInteger("draws", 40);
    int proved = 0;
    for (int draw = 0; draw < draws; draw++) {
      DrawnPrimitive primitive = DrawnPrimitive.draw(random, Integer.getInteger("depth", 2));
      BigDecimal a = BigDecimal.valueOf(random.nextInt(-200, 200), 2);
      BigDecimal b = a.add(BigDecimal.valueOf(random.nextInt(1, 200), 2));
      PreciseIntegral integral;
      try {
        integral = integrate(primitive.slope(), a + "," + b, random.nextInt(17, 30), 1e-30);
      } catch (AccuracyException refused) {
        continue;
      }
      if (integral.proved()) {
        proved++;
        assertThat(
                primitive
                    .at(b)
                    .subtract(primitive.at(a))
                    .subtract(integral.value())
                    .abs()
                    .doubleValue())
            .as("%s from %s to %s: %s", primitive.slope(), a, b, integral)
            .isLessThanOrEqualTo(integral.errorEstimate().doubleValue() + DrawnPrimitive.ERROR);
      }
    }
    assertThat(proved).isGreaterThan(draws * 9 / 10);
  }
}
