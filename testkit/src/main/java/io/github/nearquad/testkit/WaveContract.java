package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.Formula;
import io.github.nearquad.Nearquad;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The contract of a {@link Wave}. */
public abstract class WaveContract extends ProviderContract<Wave> {
  /** The plain sum goes in steps of this, out to where its function has decayed by e⁻⁴⁰. */
  private static final double STEP = 0.02;

  /** For subclasses. */
  protected WaveContract() {
    super(Nearquad::waves);
  }

  /** Returns specs to test without alpha or c, such as {@code bessel:nu=2}. */
  protected abstract List<String> specs();

  @Test
  final void leavesAlphaAndCToTheFramework() {
    assertThat(provider().parameters())
        .extracting(Parameter::name)
        .doesNotHaveDuplicates()
        .doesNotContain("alpha", "c");
  }

  @TestFactory
  final Stream<DynamicTest> hasItsStatedPowerAtZero() {
    return forEach(
        specs(),
        spec -> {
          Waveform form = form(spec);
          double z = Math.pow(1e-200, 1 / Math.max(25, form.power()));
          double ratio = form.function().applyAsDouble(2 * z) / form.function().applyAsDouble(z);
          assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(form.power(), within(1e-6 + 5 * z));
        });
  }

  /** The windows rely on the onset and the frequency, and a plain sum without windows does not. */
  @TestFactory
  final Stream<DynamicTest> transformsAsAPlainSumDoes() {
    return forEach(
        specs(),
        spec -> {
          Waveform form = form(spec);
          double decay = 1 / (50 + form.onset());
          DoubleUnaryOperator f = x -> x * Math.exp(-decay * x);
          double[] terms =
              IntStream.range(-200, (int) (45 / decay / STEP / 10))
                  .mapToDouble(
                      j -> { // x = 10 ln(1 + e^v) with v = u − e^(−u)
                        double v = j * STEP - Math.exp(-j * STEP);
                        double x = 10 * (Math.max(v, 0) + Math.log1p(Math.exp(-Math.abs(v))));
                        double slope = 10 * (1 + Math.exp(-j * STEP)) / (1 + Math.exp(-v));
                        return STEP * slope * f.applyAsDouble(x) * form.function().applyAsDouble(x);
                      })
                  .toArray();
          assertThat(nearquad().transform(spec).of(f, 1).value(0))
              .isCloseTo(
                  Arrays.stream(terms).sum(),
                  within(1e-12 * Arrays.stream(terms).map(Math::abs).sum()));
        });
  }

  @TestFactory
  final Stream<DynamicTest> hasNoFormulaButItsOwn() {
    return forEach(
        specs(),
        spec ->
            provider()
                .formula(arguments(spec))
                .map(Formula::parse)
                .ifPresent(
                    formula -> {
                      for (double z : new double[] {0.3, 7, 1000 + form(spec).onset()}) {
                        assertThat(formula.applyAsDouble(z))
                            .isCloseTo(form(spec).function().applyAsDouble(z), within(1e-13));
                      }
                    }));
  }

  private Waveform form(String spec) {
    return provider().form(arguments(spec));
  }

  private Arguments arguments(String spec) {
    String values = spec.contains(":") ? spec.substring(spec.indexOf(':') + 1) : "";
    return Arguments.parse(provider().name(), provider().parameters(), values);
  }
}
