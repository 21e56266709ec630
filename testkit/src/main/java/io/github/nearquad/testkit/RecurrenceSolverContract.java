package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Weight;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The contract of a {@link RecurrenceSolver}. It is run on weights whose coefficients have closed
 * forms.
 */
public abstract class RecurrenceSolverContract extends ProviderContract<RecurrenceSolver> {
  private static final List<String> CLASSICAL =
      List.of(
          "laguerre:alpha=-0.95,c=0.001",
          "laguerre:alpha=20,c=100",
          "hermite",
          "jacobi:alpha=2.5,beta=-0.5");

  private static final int SIZE = 40;

  /** For subclasses. */
  protected RecurrenceSolverContract() {
    super(Nearquad::solvers);
  }

  @TestFactory
  final Stream<DynamicTest> findsTheClassicalCoefficientsAtEverySize() {
    return forEach(
        CLASSICAL,
        spec -> {
          Weight weight = weight(spec);
          for (int n : new int[] {1, 2, 3, SIZE}) {
            Recurrence recurrence = weight.recurrence(n);
            assertThat(recurrence.size()).isEqualTo(n);
            Agreement.assertClose(recurrence, weight.kernel().base().recurrence(n + 1), 1e-12);
          }
        });
  }

  /** Each factor turns one classical weight into another. */
  @Test
  final void findsTheCoefficientsOfAWeightThatIsNotItsBase() {
    assertIs(weight("laguerre").timesExp(x -> -x / 8), "laguerre:c=1.125");
    assertIs(weight("jacobi:alpha=0.5").times(x -> (1 - x) * (1 + x)), "jacobi:alpha=1.5,beta=1");
  }

  @Test
  final void keepsAMassThatOverflowsADouble() {
    assertIs(weight("laguerre:alpha=180"), "laguerre:alpha=180");
  }

  @TestFactory
  final Stream<DynamicTest> ruleIsExactUpToDegreeTwoNMinusOne() {
    return forEach(
        CLASSICAL,
        spec ->
            Agreement.assertMoments(
                weight(spec).rule(12), weight(spec).moments(24).power(), 1e-11));
  }

  @Test
  final void givesFiftyDigitsFromMomentsOrElseSaysWhyNot() {
    Weight weight = weight("laguerre:alpha=0.1,c=0.1");
    if (provider().sources().contains(Request.Source.MOMENTS)) {
      // β_k = k (k + α) / c²
      assertThat(weight.precise(50).recurrence(SIZE).beta().get(30)).isEqualByComparingTo("90300");
    } else {
      assertThatThrownBy(() -> weight.precise(50).recurrence(SIZE))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(provider().name());
    }
  }

  @Test
  final void givesTheSameCoefficientsOnAnyThread() {
    Weight weight = weight("jacobi:alpha=1");
    double alone = weight.recurrence(20).beta(19);
    assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> weight.recurrence(20).beta(19)))
        .containsOnly(alone);
  }

  private void assertIs(Weight weight, String classical) {
    Recurrence expected = nearquad().weight(classical).kernel().base().recurrence(12);
    Agreement.assertClose(weight.recurrence(12), expected, 1e-12);
  }

  private Weight weight(String spec) {
    return nearquad().weight(spec).withSolver(provider().name());
  }
}
