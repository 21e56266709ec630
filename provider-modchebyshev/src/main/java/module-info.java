import io.github.nearquad.provider.modchebyshev.ModifiedChebyshevSolver;
import io.github.nearquad.spi.RecurrenceSolver;

/** The modified Chebyshev algorithm. */
module io.github.nearquad.provider.modchebyshev {
  requires io.github.nearquad;
  requires static com.google.auto.service;

  provides RecurrenceSolver with
      ModifiedChebyshevSolver;
}
