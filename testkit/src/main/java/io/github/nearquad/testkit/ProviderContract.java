package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.nearquad.Nearquad;
import io.github.nearquad.spi.Provider;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/**
 * What every provider must do. Extend the contract of its service, not this.
 *
 * @param <P> the service
 */
public abstract class ProviderContract<P extends Provider> {
  private final Function<Nearquad, List<P>> installed;

  ProviderContract(Function<Nearquad, List<P>> installed) {
    this.installed = installed;
  }

  /** Returns the provider under test. */
  protected abstract P provider();

  final Nearquad nearquad() {
    return Nearquad.load(provider().getClass().getClassLoader());
  }

  @Test
  final void isRegisteredAsAService() {
    Nearquad nearquad = nearquad();
    assertThat(nearquad.failures()).isEmpty();
    assertThat(installed.apply(nearquad))
        .as("the providers that META-INF/services names")
        .hasAtLeastOneElementOfType(provider().getClass());
  }

  @Test
  final void describesItselfInOneLine() {
    assertThat(provider().description()).isNotBlank().doesNotContain("\n");
  }

  /** Returns one test for each example. */
  static <T> Stream<DynamicTest> forEach(List<T> examples, Consumer<T> check) {
    assertThat(examples).as("the examples to test").isNotEmpty();
    return examples.stream()
        .map(example -> dynamicTest(example.toString(), () -> check.accept(example)));
  }
}
