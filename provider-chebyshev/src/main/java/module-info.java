import io.github.nearquad.provider.chebyshev.ChebyshevSolver;
import io.github.nearquad.spi.RecurrenceSolver;

/** The Chebyshev algorithm. */
module io.github.nearquad.provider.chebyshev {
  requires io.github.nearquad;
  requires static com.google.auto.service;

  provides RecurrenceSolver with
      ChebyshevSolver;
}
