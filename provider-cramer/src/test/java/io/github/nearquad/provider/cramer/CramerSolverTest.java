package io.github.nearquad.provider.cramer;

import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.testkit.RecurrenceSolverContract;

class CramerSolverTest extends RecurrenceSolverContract {
  @Override
  protected RecurrenceSolver provider() {
    return new CramerSolver();
  }
}
