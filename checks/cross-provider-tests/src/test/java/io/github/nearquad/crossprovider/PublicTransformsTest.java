package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Weight;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published transform pairs, and the kinds of function that are hard for a transform. */
class PublicTransformsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static double[] numbers(String text) {
    return Splitter.on(' ').splitToStream(text).mapToDouble(Double::parseDouble).toArray();
  }

  @TestFactory
  Stream<DynamicTest> everyRowIsAsItNeedsToBe() {
    return Stream.concat(
            Reference.rows("public-transforms").stream(), Reference.rows("hard-kinds").stream())
        .filter(row -> row.getField("job").equals("transform"))
        .map(
            row ->
                dynamicTest(
                    row.getField("spec") + " " + row.getField("formula"), () -> assertMeets(row)));
  }

  private static void assertMeets(NamedCsvRecord row) {
    double[] radii = numbers(row.getField("at"));
    double[] exact = numbers(row.getField("exact"));
    double largest = Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    Spectrum spectrum =
        NEARQUAD.transform(row.getField("spec")).of(Formula.parse(row.getField("formula")), radii);
    for (int i = 0; i < radii.length; i++) {
      assertThat(spectrum.converged(i) || row.getField("need").equals("honest"))
          .as("converged at r = %s: %s", radii[i], spectrum.warnings())
          .isTrue();
      double allowed =
          Math.min(
              spectrum.errorEstimate(i),
              spectrum.converged(i) ? 1e-10 * largest : Double.MAX_VALUE);
      assertThat(spectrum.value(i))
          .as("r = %s", radii[i])
          .isCloseTo(exact[i], within(allowed + 1e-15 * Math.abs(exact[i])));
    }
  }

  @Test
  void aRadiusWithoutAValueDoesNotLoseTheOthers() {
    Spectrum spectrum = NEARQUAD.transform("bessel:nu=0").of(Formula.parse("1"), 0, 2);
    assertThat(spectrum.converged(0)).isFalse();
    assertThat(spectrum.errorEstimate(0)).isInfinite();
    assertThat(spectrum.warnings()).anyMatch(warning -> warning.contains("diverges at r = 0"));
    assertThat(spectrum.converged(1)).isTrue();
    assertThat(spectrum.value(1)).isCloseTo(0.5, within(1e-11));
  }

  @Test
  void aWaveDivergesAtItsOwnFrequencyAlone() {
    Spectrum spectrum = NEARQUAD.transform("cos").of(Formula.parse("besselj(0,x)"), 0.6, 1, 2);
    assertThat(spectrum.value(0)).isCloseTo(1.25, within(1e-10));
    assertThat(spectrum.converged(1)).isFalse();
    assertThat(spectrum.warnings()).anyMatch(warning -> warning.contains("diverges at r = 1.0"));
    assertThat(spectrum.converged(2)).isTrue();
    assertThat(spectrum.value(2)).isCloseTo(0, within(1e-10));
  }

  @Test
  void anUndampedWeightTakesAWaveOfItsOwnFrequency() {
    Integral<Double> integral =
        NEARQUAD.weight("laguerre-cos:c=0,omega=3").integrate(Formula.parse("cos(3*x)/(1+x^2)"));
    assertThat(integral.converged()).isTrue();
    assertThat(integral.value())
        .isCloseTo(Math.PI / 4 * (1 + Math.exp(-6)), within(integral.errorEstimate()));
  }

  @ParameterizedTest
  @CsvSource({"exp(x/10)*exp(-x), 0.9", "exp(x^2)/(1+x)^9*exp(-x^2), 8"})
  void aWeightsExponentsMayCancel(String weight, double inverseMass) {
    assertThat(
            NEARQUAD
                .weight(Formula.parse(weight), Interval.parse("0,inf"))
                .rule(2)
                .integrate(x -> inverseMass))
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void codeTakesAWaveOfItsOwnFrequency() {
    Spectrum spectrum = NEARQUAD.transform("cos").of(x -> Math.cos(x) / (1 + x * x), 0, 1);
    assertThat(spectrum.converged()).isTrue();
    assertThat(spectrum.values())
        .containsExactly(
            new double[] {Math.PI / 2 / Math.E, Math.PI / 4 * (1 + Math.exp(-2))}, within(1e-10));
  }

  /** The value is √π Γ(1 − p) 2^(−1/2 − p) J_{1/2 − p}(28.42²), from mpmath. */
  @Test
  void theWaveIsFollowedOnACellNextToASingularEdge() {
    Spectrum spectrum =
        NEARQUAD
            .transform("cos")
            .of(Formula.parse("abs(28.42^2-x^2)^-0.4398*(1-sign(x-28.42))/2"), 28.42);
    assertThat(spectrum.value(0))
        .isCloseTo(-0.03461607921749696, within(spectrum.errorEstimate(0)));
  }

  @Test
  void aSumOverTheWholeNumbersFollowsCodeThatMakesUpForTheMasses() {
    Weight poisson = NEARQUAD.weight("poisson:mean=1");
    assertThat(poisson.integrate(x -> Math.exp(4 * x)).value())
        .isCloseTo(Math.exp(Math.expm1(4)), withinPercentage(1e-9));
    assertThatThrownBy(() -> poisson.integrate(x -> Math.exp(5 * x)))
        .hasMessageContaining("Infinity at the node x = 142");
  }
}
