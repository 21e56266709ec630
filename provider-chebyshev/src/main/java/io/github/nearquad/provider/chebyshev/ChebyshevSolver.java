package io.github.nearquad.provider.chebyshev;

import com.google.auto.service.AutoService;
import io.github.nearquad.Recurrence;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import io.github.nearquad.spi.Request.Source;
import java.util.Optional;
import java.util.Set;

/**
 * The Chebyshev algorithm, from the power moments μ_l. It is the modified algorithm for the
 * polynomials p_l = xˡ, whose recurrence has a_l = b_l = 0.
 */
@AutoService(RecurrenceSolver.class)
public final class ChebyshevSolver implements RecurrenceSolver {
  /** The time grows as n⁴: n² operations on numbers of 1.3n digits. */
  private static final int LIMIT = 1500;

  @Override
  public String name() {
    return "chebyshev";
  }

  @Override
  public String description() {
    return "the Chebyshev algorithm on power moments; n <= " + LIMIT;
  }

  @Override
  public Set<Source> sources() {
    return Set.of(Source.MOMENTS);
  }

  @Override
  public int rank() {
    return 20;
  }

  @Override
  public Optional<String> objection(Request request) {
    return request.sizeAbove(LIMIT);
  }

  @Override
  public Recurrence solve(Request request) {
    Real[] zeros = request.precision().zeros(2 * request.size());
    return Recurrence.fromMoments(request.powerMoments(), zeros, zeros);
  }
}
