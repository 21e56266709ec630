package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The integrals of public test suites. */
class PublicIntegralsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static Integral<Double> integrate(NamedCsvRecord row, DoubleUnaryOperator f) {
    return row.getField("spec").equals("1")
        ? NEARQUAD.integrate(f, Interval.parse(row.getField("at")), Tolerance.DEFAULT)
        : NEARQUAD.weight(row.getField("spec")).integrate(f);
  }

  private static void assertMeets(
      Integral<Double> integral, NamedCsvRecord row, boolean mustConverge) {
    if (row.getField("need").equals("refuse")) {
      assertThat(integral.status()).isEqualTo(Integral.Status.DIVERGENT);
      return;
    }
    double exact = Double.parseDouble(row.getField("exact"));
    assertThat(integral.status())
        .as("%s %s", integral, integral.caveat())
        .isNotEqualTo(Integral.Status.DIVERGENT)
        .matches(status -> integral.converged() || !mustConverge);
    assertThat(integral.value())
        .isCloseTo(exact, within(integral.errorEstimate() + 1e-15 * Math.abs(exact)));
  }

  @TestFactory
  Stream<DynamicTest> everyRowIsAsItNeedsToBeAsAFormula() {
    return Stream.concat(
            Reference.rows("public-integrals").stream(), Reference.rows("hard-kinds").stream())
        .filter(row -> row.getField("job").equals("integral"))
        .map(
            row ->
                dynamicTest(
                    row.getField("formula"),
                    () ->
                        assertMeets(
                            integrate(row, Formula.parse(row.getField("formula"))),
                            row,
                            row.getField("need").equals("right"))));
  }

  /**
   * Code cannot show a peak of width 1e-4 between its samples, a pole that lies between two
   * doubles, or a tail past its own overflow.
   */
  @TestFactory
  Stream<DynamicTest> everyRowThatSamplesCanShowIsRightAsCode() {
    return Reference.rows("public-integrals").stream()
        .filter(row -> !row.getField("formula").contains("8000"))
        .map(
            row ->
                dynamicTest(
                    row.getField("formula"),
                    () -> {
                      Formula formula = Formula.parse(row.getField("formula"));
                      boolean isHidden =
                          row.getField("formula")
                              .matches(
                                  "abs.x-(1/3|pi/4).*|1/sqrt.abs.x.2.*|exp.x.2./.*|exp.x./.1.x.2.");
                      assertMeets(
                          integrate(row, x -> formula.applyAsDouble(x)),
                          row,
                          row.getField("need").equals("right") && !isHidden);
                    }));
  }

  @ParameterizedTest
  @CsvSource({
    "normal, -inf, 1",
    "normal, 0, 0.5",
    "gamma:shape=3, 0, 12",
    "gumbel, -inf, 1.978111990655945"
  })
  void aDistributionOrACutWeightTakesFewValues(String spec, String from, double exact) {
    Weight whole = NEARQUAD.weight(spec);
    Integral<Double> integral =
        (exact < 1 ? whole.on(Interval.parse(from + ",inf")) : whole).integrate(x -> x * x);
    assertThat(integral.value()).isCloseTo(exact, withinPercentage(1e-8));
    assertThat(integral.evaluations()).isLessThan(spec.equals("gumbel") ? 250 : 130);
  }
}
