import io.github.nearquad.provider.cramer.CramerSolver;
import io.github.nearquad.spi.RecurrenceSolver;

/** Cramer's rule on the preconditioned moment matrix. */
module io.github.nearquad.provider.cramer {
  requires io.github.nearquad;
  requires static com.google.auto.service;

  provides RecurrenceSolver with
      CramerSolver;
}
