package io.github.nearquad.provider.chebyshev;

import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.testkit.RecurrenceSolverContract;

class ChebyshevSolverTest extends RecurrenceSolverContract {
  @Override
  protected RecurrenceSolver provider() {
    return new ChebyshevSolver();
  }
}
