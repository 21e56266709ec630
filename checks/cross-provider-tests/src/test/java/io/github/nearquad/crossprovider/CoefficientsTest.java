package io.github.nearquad.crossprovider;

import static io.github.nearquad.crossprovider.Reference.assertAgrees;
import static io.github.nearquad.crossprovider.Reference.forEachWeight;
import static io.github.nearquad.crossprovider.Reference.k;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.Moments;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseRecurrence;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Weight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoefficientsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();
  private static final List<String> SOLVERS =
      List.of("stieltjes", "chebyshev", "modchebyshev", "cramer");

  @TestFactory
  Stream<DynamicTest> momentsMatchTheTable() {
    return forEachWeight(
        "moments",
        (weight, rows) -> {
          Moments moments = weight.precise(25).moments(size(rows));
          for (NamedCsvRecord row : rows) {
            assertAgrees(moments.core().get(k(row)), row, "core", 1e-24);
            assertAgrees(moments.power().get(k(row)), row, "power", 1e-24);
            assertAgrees(moments.modified().get(k(row)), row, "modified", 1e-24);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> everySolverMatchesTheTablesToTwelveDigits() {
    return Stream.of("recurrence", "recurrence-other-weights")
        .flatMap(
            table ->
                forEachWeight(
                    table,
                    (weight, rows) ->
                        SOLVERS.forEach(name -> assertMatches(weight.withSolver(name), rows))));
  }

  @TestFactory
  Stream<DynamicTest> defaultSolverMatchesTheLargeTable() {
    return forEachWeight("recurrence-large", CoefficientsTest::assertMatches);
  }

  @TestFactory
  Stream<DynamicTest> everyMomentSolverGivesAllTheTablesDigitsUpToFifty() {
    return forEachWeight(
        "recurrence",
        (weight, rows) -> {
          for (String name : SOLVERS.subList(1, 4)) {
            PreciseRecurrence recurrence = weight.withSolver(name).precise(50).recurrence(30);
            for (NamedCsvRecord row : rows.stream().filter(row -> k(row) < 30).toList()) {
              double lastDigit = row.getField("alpha").length() > 40 ? 1e-49 : 1e-19;
              assertAgrees(recurrence.alpha().get(k(row)), row, "alpha", lastDigit);
              assertAgrees(recurrence.beta().get(k(row)), row, "beta", lastDigit);
            }
          }
        });
  }

  @Test
  void samplesAgreeWithClosedFormMomentsOverThePromisedRange() {
    Random random = new Random(4);
    for (int trial = 0; trial < 40; trial++) {
      Weight weight =
          NEARQUAD.weight(
              String.format(
                  Locale.ROOT,
                  "laguerre-bessel:nu=%.2f,alpha=%.2f,c=%.3g",
                  trial % 2 == 0 ? random.nextInt(3) : 50 * Math.pow(random.nextDouble(), 3),
                  -0.95 + 20.95 * Math.pow(random.nextDouble(), 3),
                  Math.pow(10, -3 + 5 * random.nextDouble())));
      assertMatchesItsMoments(weight, 1 + random.nextInt(100));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rys:t=800",
        "fermi-dirac:eta=30",
        "laguerre-cos:c=0.5,omega=10",
        "laguerre-sin:c=2,omega=10",
        "hermite-cos:omega=10"
      })
  void weightsFarFromTheirBaseAreRight(String spec) {
    assertMatchesItsMoments(NEARQUAD.weight(spec), 40);
  }

  /** Its moments are Γ((k + 1) / 2) / 2. */
  @Test
  void aFactorMakesTheHalfRangeHermiteWeight() {
    Precision precision = Precision.ofDigits(150);
    Real[] moments =
        IntStream.range(0, 60)
            .mapToObj(k -> precision.of((k + 1) / 2.0).gamma().over(2))
            .toArray(Real[]::new);
    Recurrence exact = Recurrence.fromMoments(moments, precision.zeros(60), precision.zeros(60));
    for (String name : SOLVERS) {
      Weight weight = NEARQUAD.weight("laguerre").timesExp(x -> x - x * x);
      assertClose(weight.withSolver(name).recurrence(30), exact);
    }
  }

  @Test
  void aFactorThatIsNoWeightIsRefusedWithTheReason() {
    Weight laguerre = NEARQUAD.weight("laguerre");
    assertThatThrownBy(() -> laguerre.times(x -> 50 - x))
        .hasMessageContainingAll("positive", "at x = 5");
    assertThatThrownBy(() -> laguerre.timesExp(x -> x).rule(5))
        .hasMessageContaining("does not decay");
    assertThatThrownBy(() -> NEARQUAD.weight("jacobi").times(x -> 1 / Math.sqrt(1 - x)).rule(5))
        .isInstanceOf(AccuracyException.class)
        .hasMessageContaining("did not settle");
  }

  @Test
  void cramerIsRightFarFromTheBaseToo() {
    Weight weight = NEARQUAD.weight("fermi-dirac:alpha=0.2,eta=30");
    for (int n = 1; n < 8; n++) {
      assertClose(
          weight.withSolver("cramer").recurrence(n), weight.withSolver("chebyshev").recurrence(n));
    }
  }

  private static void assertMatchesItsMoments(Weight weight, int n) {
    assertClose(
        weight.withSolver("stieltjes").recurrence(n), weight.withSolver("chebyshev").recurrence(n));
  }

  private static void assertClose(Recurrence actual, Recurrence exact) {
    for (int k = 0; k < exact.size(); k++) {
      assertThat(actual.alpha(k))
          .isCloseTo(exact.alpha(k), within(1e-12 * Math.abs(exact.alpha(k))));
      assertThat(actual.beta(k)).isCloseTo(exact.beta(k), within(1e-12 * exact.beta(k)));
    }
  }

  private static void assertMatches(Weight weight, List<NamedCsvRecord> rows) {
    Recurrence recurrence = weight.recurrence(size(rows));
    for (NamedCsvRecord row : rows) {
      assertAgrees(recurrence.realAlpha(k(row)).toDecimal(20), row, "alpha", 1e-12);
      assertAgrees(recurrence.realBeta(k(row)).toDecimal(20), row, "beta", 1e-12);
    }
  }

  private static int size(List<NamedCsvRecord> rows) {
    return rows.stream().mapToInt(Reference::k).max().orElseThrow() + 1;
  }
}
