package io.github.nearquad.provider.modchebyshev;

import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.testkit.RecurrenceSolverContract;

class ModifiedChebyshevSolverTest extends RecurrenceSolverContract {
  @Override
  protected RecurrenceSolver provider() {
    return new ModifiedChebyshevSolver();
  }
}
