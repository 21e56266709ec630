package io.github.nearquad.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the arithmetic against apfloat, which shares no code with it. */
class RealTest {
  private static final int DIGITS = 200;
  private static final Precision PRECISION = Precision.ofDigits(DIGITS);

  @ParameterizedTest
  @ValueSource(strings = {"1e-30", "0.05", "0.5", "1.1", "7", "141.9", "1000.25"})
  void functionsKeepTheirDigits(String text) {
    Real x = real(text);
    assertAgrees(x.sqrt(), ApfloatMath.sqrt(oracle(text)));
    assertAgrees(x.exp(), ApfloatMath.exp(oracle(text)));
    assertAgrees(x.log(), ApfloatMath.log(oracle(text)));
    assertAgrees(x.gamma(), ApfloatMath.gamma(oracle(text)));
    assertAgrees(x.pow(real("-2.7")), ApfloatMath.pow(oracle(text), oracle("-2.7")));
  }

  @Test
  void hypergeometricSeriesSurvivesCancellation() {
    assertAgrees(
        Real.hypergeometric(
            List.of(real("-300.5"), real("301.5")), List.of(real("1.9")), real("0.45")),
        ApfloatMath.hypergeometric2F1(
            oracle("-300.5"), oracle("301.5"), oracle("1.9"), oracle("0.45")));
    assertAgrees(
        Real.hypergeometric(List.of(), List.of(), real("-200")), ApfloatMath.exp(oracle("-200")));
  }

  @Test
  void decimalsAreExactAtAnyPrecision() {
    assertThat(real("0.1").times(3).toDecimal(150)).isEqualByComparingTo("0.3");
    assertThat(Precision.DOUBLE_DOUBLE.of(new BigDecimal("0.1")).toDecimal(30))
        .isEqualByComparingTo("0.1");
  }

  @Test
  void doublePrecisionRoundsAndOverflowsAsIeeeDoes() {
    assertThat(Precision.DOUBLE.of(0.1).plus(0.2).doubleValue()).isEqualTo(0.1 + 0.2);
    assertThat(Precision.DOUBLE.of(1e200).square().isFinite()).isFalse();
  }

  @Test
  void logarithmOfASizeOutlivesTheRangeOfADouble() {
    assertThat(real("1e-5000").logAbs()).isCloseTo(-5000 * Math.log(10), within(1e-11));
  }

  private static Real real(String text) {
    return PRECISION.of(new BigDecimal(text));
  }

  private static Apfloat oracle(String text) {
    return new Apfloat(text, DIGITS + 60);
  }

  private static void assertAgrees(Real actual, Apfloat expected) {
    BigDecimal exact = new BigDecimal(expected.toString());
    assertThat(actual.toDecimal(DIGITS))
        .isCloseTo(exact, within(exact.abs().scaleByPowerOfTen(5 - DIGITS)));
  }
}
