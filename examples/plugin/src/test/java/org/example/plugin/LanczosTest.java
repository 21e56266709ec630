package org.example.plugin;

import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.testkit.RecurrenceSolverContract;

class LanczosTest extends RecurrenceSolverContract {
  @Override
  protected RecurrenceSolver provider() {
    return new Lanczos();
  }
}
