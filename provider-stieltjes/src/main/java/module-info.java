import io.github.nearquad.provider.stieltjes.StieltjesSolver;
import io.github.nearquad.spi.RecurrenceSolver;

/** The fast solver, from samples of the weight. */
module io.github.nearquad.provider.stieltjes {
  requires io.github.nearquad;
  requires static com.google.auto.service;

  provides RecurrenceSolver with
      StieltjesSolver;
}
