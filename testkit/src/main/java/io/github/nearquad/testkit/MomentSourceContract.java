package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The contract of a {@link MomentSource}. It needs the weights that the source serves on the test
 * class path.
 */
public abstract class MomentSourceContract extends ProviderContract<MomentSource> {
  private static final int COUNT = 24;
  private static final Precision PRECISION = Precision.ofDigits(120);

  /** For subclasses. */
  protected MomentSourceContract() {
    super(Nearquad::momentSources);
  }

  /** Returns specs of weights that the source serves, such as {@code rys:t=2}. */
  protected abstract List<String> specs();

  /** Compares the closed forms with samples of the weight, which do not depend on them. */
  @TestFactory
  final Stream<DynamicTest> momentsAreThoseOfTheWeight() {
    return forEach(
        specs(),
        spec -> {
          assertThat(provider().serves(arguments(spec))).as("serves " + spec).isTrue();
          Weight sampled = nearquad().weight(spec).times(x -> 1);
          Real[] core = provider().core(arguments(spec), COUNT, PRECISION);
          Agreement.assertMoments(sampled.kernelRule(COUNT / 2), core, 1e-11);
          Agreement.assertMoments(
              sampled.rule(COUNT / 2), provider().power(sampled.kernel(), core), 1e-11);
        });
  }

  @TestFactory
  final Stream<DynamicTest> modifiedMomentsFollowFromThePowerMoments() {
    return forEach(
        specs(),
        spec -> {
          Kernel kernel = nearquad().weight(spec).kernel();
          Real[] core = provider().core(arguments(spec), COUNT, PRECISION);
          Real[] power = provider().power(kernel, core);
          Real[] expected = kernel.base().recurrence(COUNT, PRECISION).modifiedMoments(power);
          assertSame("modified", provider().modified(kernel, core), expected, power);
        });
  }

  /** A series or an iteration that stops too early makes the runs differ. */
  @TestFactory
  final Stream<DynamicTest> digitsDependOnNeitherThePrecisionNorTheCount() {
    return forEach(
        specs(),
        spec -> {
          Real[] finer = provider().core(arguments(spec), COUNT + 7, Precision.ofDigits(180));
          assertSame("core", provider().core(arguments(spec), COUNT, PRECISION), finer, finer);
        });
  }

  private static void assertSame(String kind, Real[] actual, Real[] expected, Real[] sizes) {
    assertThat(actual).hasSize(COUNT);
    for (int k = 0; k < COUNT; k++) {
      assertThat(actual[k].precision()).isEqualTo(PRECISION);
      Real scale = expected[k].abs().plus(sizes[k].abs()).plus(sizes[k == 0 ? 1 : k - 1].abs());
      Agreement.assertClose(kind + " moment " + k, actual[k], expected[k], scale, 1e-50);
    }
  }

  private Arguments arguments(String spec) {
    String[] parts = nearquad().weight(spec).toString().split(":", 2);
    WeightFunction family =
        nearquad().weightFunctions().stream()
            .filter(candidate -> candidate.name().equals(parts[0]))
            .findFirst()
            .orElseThrow();
    return Arguments.parse(family, parts.length > 1 ? parts[1] : "");
  }
}
