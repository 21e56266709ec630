package io.github.nearquad.crossprovider;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Iterables;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.Base;
import io.github.nearquad.Formula;
import io.github.nearquad.HermiteBase;
import io.github.nearquad.Interval;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseRecurrence;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import io.github.nearquad.Samples;
import io.github.nearquad.Scheme;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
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

class AnyWeightTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static Weight weightOf(NamedCsvRecord row) {
    String spec = row.getField("weight");
    String on = row.getField("on");
    if (!spec.contains(":")) {
      return NEARQUAD.weight(Formula.parse(spec), Interval.parse(on));
    }
    return on.isEmpty() ? NEARQUAD.weight(spec) : NEARQUAD.weight(spec).on(Interval.parse(on));
  }

  private static Stream<DynamicTest> forEachWeight(BiConsumer<Weight, List<NamedCsvRecord>> check) {
    return Reference.rows("recurrence-any-weight").stream()
        .collect(
            groupingBy(
                row -> row.getField("weight") + " " + row.getField("on"),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            e ->
                dynamicTest(
                    e.getKey(), () -> check.accept(weightOf(e.getValue().get(0)), e.getValue())));
  }

  private static void assertAgrees(Recurrence recurrence, List<NamedCsvRecord> rows) {
    for (NamedCsvRecord row : rows) {
      int k = Reference.k(row);
      Reference.assertAgrees(new BigDecimal(recurrence.alpha(k)), row, "alpha", 1e-12);
      Reference.assertAgrees(new BigDecimal(recurrence.beta(k)), row, "beta", 1e-12);
    }
  }

  @TestFactory
  Stream<DynamicTest> everyRowOfTheTableIsRight() {
    return forEachWeight(
        (weight, rows) ->
            assertAgrees(weight.recurrence(Reference.k(Iterables.getLast(rows)) + 1), rows));
  }

  @TestFactory
  Stream<DynamicTest> theFirstRowsAreRightToThirtyDigits() {
    return forEachWeight(
        (weight, rows) -> {
          PreciseRecurrence recurrence = weight.precise(30).recurrence(3);
          for (NamedCsvRecord row : rows.stream().filter(row -> Reference.k(row) < 3).toList()) {
            Reference.assertAgrees(recurrence.alpha().get(Reference.k(row)), row, "alpha", 1e-29);
            Reference.assertAgrees(recurrence.beta().get(Reference.k(row)), row, "beta", 1e-29);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal:mean=1e6,sd=1e-3",
        "lognormal:mu=1,sigma=0.3",
        "gamma:shape=0.3,scale=7",
        "beta:a=0.2,b=40",
        "uniform:a=1e3,b=1001",
        "logistic:mean=-2,scale=0.1",
        "student:df=30",
        "poisson:mean=400",
        "binomial:trials=9,p=0.01"
      })
  void aDistributionsDensityGivesItsClosedFormRecurrence(String spec) {
    Recurrence closed = NEARQUAD.weight(spec).recurrence(8);
    Recurrence sampled = NEARQUAD.weight(spec).on(Interval.parse("-inf,inf")).recurrence(8);
    for (int k = 0; k < 8; k++) {
      assertThat(sampled.alpha(k))
          .isCloseTo(closed.alpha(k), within(1e-12 * (Math.abs(closed.alpha(k)) + 1e-3)));
      assertThat(sampled.beta(k)).isCloseTo(closed.beta(k), withinPercentage(1e-10));
    }
    assertThat(NEARQUAD.weight(spec).integrate(x -> x + 5).value())
        .isCloseTo(closed.alpha(0) + 5, withinPercentage(1e-8));
    assertThat(Arrays.stream(closed.rule().weights()).sum()).isCloseTo(1, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(-abs(x))           | -inf,inf
          -log(x)/sqrt(x)        | 0,1
          exp(-x^4)              | -inf,inf
          max(abs(x)-0.5,0)      | -1,1
          abs(x-0.3)^-0.5        | 0,0.3,1
          exp(-(x-1000)^2)       | 0,inf
          1/(1+x^2)              | -5,5
          """)
  void codeGivesTheTablesRowsToo(String text, String on) {
    List<NamedCsvRecord> rows =
        Reference.rows("recurrence-any-weight").stream()
            .filter(row -> row.getField("weight").equals(text) && Reference.k(row) < 40)
            .toList();
    Formula formula = Formula.parse(text);
    DoubleUnaryOperator code =
        text.contains("0.3")
            ? x -> 1 / Math.sqrt(Math.abs(x - 0.3))
            : x -> formula.applyAsDouble(x);
    Weight weight = NEARQUAD.weight(code, Interval.parse(on));
    assertAgrees(weight.recurrence(Reference.k(Iterables.getLast(rows)) + 1), rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x              | -1,1     | at x = -
          1/(1+x^2)^3    | -inf,inf | the largest n is 2
          1/(1+x^2)      | -inf,inf | no finite mean
          1/x            | 0,1      | not integrable at x = 0
          0              | 0,1      | zero throughout
          """)
  void whatIsNoWeightIsRefusedWithTheCause(String text, String on, String cause) {
    assertThatThrownBy(() -> NEARQUAD.weight(Formula.parse(text), Interval.parse(on)).rule(5))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.5, 0, 1, 5",
    "0, 0.5, 0, 1, 300",
    "0.1, 0.73, -1, 1, 40",
    "2.3, 2.35, 0, Infinity, 5"
  })
  void aBoxHasLegendresRecurrence(double from, double to, double lower, double upper, int n) {
    Recurrence box =
        NEARQUAD.weight(x -> x > from && x < to ? 1 : 0, Interval.of(lower, upper)).recurrence(n);
    double half = (to - from) / 2;
    assertThat(box.beta(0)).isCloseTo(to - from, withinPercentage(1e-10));
    for (int k = 1; k < n; k++) {
      assertThat(box.alpha(k)).isCloseTo(from + half, withinPercentage(1e-10));
      assertThat(box.beta(k))
          .isCloseTo(half * half * k * k / (4.0 * k * k - 1), withinPercentage(1e-10));
    }
  }

  /** The moments are e^(k² / 2), and α_k = e^(k − 1/2) (e^k (e + 1) − 1). */
  @Test
  void aLognormalCallbackHasAllItsMoments() {
    Weight weight =
        NEARQUAD.weight(x -> Math.exp(-Math.pow(Math.log(x), 2) / 2) / x, Interval.parse("0,inf"));
    assertThat(weight.recurrence(10).alpha(9))
        .isCloseTo(Math.exp(8.5) * (Math.exp(9) * (Math.E + 1) - 1), withinPercentage(1e-10));
  }

  @Test
  void aCallbacksFarBumpIsFound() {
    for (double a = 100; a < 1000; a *= 1.1) {
      double centre = a;
      Weight weight =
          NEARQUAD.weight(
              x -> Math.exp(-x) + Math.exp(-Math.pow((x - centre) / centre * 300, 2)),
              Interval.parse("0,inf"));
      assertThat(weight.recurrence(2).beta(0))
          .isCloseTo(1 + Math.sqrt(Math.PI) * a / 300, withinPercentage(1e-9));
    }
  }

  /** Equal masses at 0 … N − 1 have β_k = k² (N² − k²) / (4 (4k² − 1)). */
  @ParameterizedTest
  @CsvSource({"300, 300", "400000, 20"})
  void samplesAreStableUpToTheirNumberAndCondenseWithoutLoss(int count, int n) {
    Samples samples =
        sink -> IntStream.range(0, count).forEach(i -> sink.accept(1e9 + i * 7919L % count, 1));
    Recurrence recurrence = NEARQUAD.weight(samples).recurrence(n);
    assertThat(recurrence.beta(0)).isCloseTo(count, withinPercentage(1e-10));
    for (double k = 1; k < n; k++) {
      assertThat(recurrence.beta((int) k))
          .isCloseTo(k * k * (count - k) * (count + k) / (16 * k * k - 4), withinPercentage(1e-10));
    }
  }

  @Test
  void momentsSupportOnlyWhatTheirDigitsSettle() {
    Weight exact =
        NEARQUAD.weightOfMoments(IntStream.rangeClosed(1, 60).mapToObj(k -> "1/" + k).toList());
    assertThat(exact.recurrence(30).beta(29))
        .isCloseTo(841 / (16.0 * 841 - 4), withinPercentage(1e-12));
    Weight rounded =
        NEARQUAD.weightOfMoments(
            IntStream.rangeClosed(1, 60)
                .mapToObj(
                    k ->
                        BigDecimal.ONE
                            .divide(BigDecimal.valueOf(k), 25, RoundingMode.HALF_UP)
                            .toString())
                .toList());
    int n = rounded.largestSize().orElseThrow();
    assertThat(n).isBetween(7, 11);
    assertThat(rounded.recurrence(n).alpha(n - 1)).isCloseTo(0.5, within(1e-12));
    assertThatThrownBy(() -> rounded.rule(n + 1)).hasMessageContaining("the largest n is " + n);
    assertThatThrownBy(() -> NEARQUAD.weightOfMoments(List.of("1", "0", "-1", "0")).rule(2))
        .hasMessageContaining("no positive weight");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 10})
  void aKronrodRuleKeepsTheGaussNodesAndIsExactToDegreeThreeNPlusOne(int n) {
    Weight weight = NEARQUAD.weight("jacobi:beta=0.5,a=0,b=1");
    Rule kronrod = weight.rule(n, Scheme.kronrod());
    assertThat(kronrod.size()).isEqualTo(2 * n + 1);
    assertThat(kronrod.node(1)).isCloseTo(weight.rule(n).node(0), within(1e-15));
    assertThat(kronrod.integrate(x -> Math.pow(x, 3 * n + 1)))
        .isCloseTo(1 / (3 * n + 2.5), withinPercentage(1e-11));
    assertThatThrownBy(() -> NEARQUAD.weight("laguerre").rule(n + 1, Scheme.kronrod()))
        .hasMessageContaining("real nodes");
  }

  @Test
  void aNormalizedWeightGivesMeansAlsoOfArrays() {
    Weight weight = NEARQUAD.weight("laguerre:alpha=400").normalized();
    assertThat(weight.integrateArrays(x -> x, Tolerance.DEFAULT).value())
        .isCloseTo(401, withinPercentage(1e-8));
    assertThat(weight.recurrence(2).orthonormal(402))
        .containsExactly(new double[] {1, 1 / Math.sqrt(401)}, within(1e-15));
  }

  /** The two Gaussians have exact moments, and the far one's width is 1e-6 of its distance. */
  @Test
  void aFarSpikeThatDoubleCannotResolveGoesToExtendedPrecision() {
    Weight weight =
        NEARQUAD.weight("hermite").times(Formula.parse("1+1000*exp(x^2-((x-800)/0.001)^2)"));
    Precision precision = Precision.ofDigits(300);
    Real[] near = Base.hermite().moments(24, precision);
    Real[] far = new HermiteBase(new BigDecimal("1e6"), new BigDecimal(800)).moments(24, precision);
    Arrays.setAll(near, k -> near[k].plus(far[k].times(1000)));
    Recurrence exact = Recurrence.fromMoments(near, precision.zeros(24), precision.zeros(24));
    Recurrence recurrence = weight.recurrence(12);
    for (int k = 0; k < 12; k++) {
      assertThat(recurrence.beta(k)).isCloseTo(exact.beta(k), withinPercentage(1e-10));
    }
  }
}
