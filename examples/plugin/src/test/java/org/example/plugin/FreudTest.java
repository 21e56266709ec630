package org.example.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.spi.WeightFunction;
import io.github.nearquad.testkit.WeightFunctionContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class FreudTest extends WeightFunctionContract {
  @Override
  protected WeightFunction provider() {
    return new Freud();
  }

  @Override
  protected List<String> specs() {
    return List.of("freud:g=0", "freud", "freud:g=100");
  }

  @Test
  void coefficientsSatisfyFreudsEquation() {
    Recurrence r = Nearquad.load().weight("freud:g=0.5").withSolver("lanczos").recurrence(50);
    for (int k = 2; k < 49; k++) {
      double neighbours = r.beta(k - 1) + r.beta(k) + r.beta(k + 1);
      assertThat(2 * r.beta(k) * (1 + neighbours)).isCloseTo(k, within(1e-12 * k));
    }
  }
}
