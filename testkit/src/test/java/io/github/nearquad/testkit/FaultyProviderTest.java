package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nearquad.Base;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.MomentSource;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** A contract is only worth inheriting if a faulty provider fails it. */
class FaultyProviderTest {
  /** Has the moments of e^(−x) where those of e^(−2x) are asked for. */
  private static final class WrongMoments implements MomentSource {
    @Override
    public String name() {
      return "laguerre";
    }

    @Override
    public String description() {
      return "ignores c";
    }

    @Override
    public Real[] core(Arguments arguments, int count, Precision precision) {
      return Base.laguerre(BigDecimal.ZERO, BigDecimal.ONE).moments(count, precision);
    }
  }

  private static final class Contract extends MomentSourceContract {
    @Override
    protected MomentSource provider() {
      return new WrongMoments();
    }

    @Override
    protected List<String> specs() {
      return List.of("laguerre:c=2");
    }
  }

  @Test
  void anUnregisteredProviderFails() {
    assertThatThrownBy(new Contract()::isRegisteredAsAService)
        .hasMessageContaining("META-INF/services");
  }

  @Test
  void wrongMomentsFail() {
    DynamicTest test = new Contract().momentsAreThoseOfTheWeight().findFirst().orElseThrow();
    assertThatThrownBy(test.getExecutable()::execute).hasMessageContaining("moment 0");
  }
}
