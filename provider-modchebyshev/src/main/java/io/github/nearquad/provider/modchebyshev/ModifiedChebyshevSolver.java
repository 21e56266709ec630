package io.github.nearquad.provider.modchebyshev;

import com.google.auto.service.AutoService;
import io.github.nearquad.Recurrence;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import io.github.nearquad.spi.Request.Source;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The modified Chebyshev algorithm, from the moments m_l of the base's monic polynomials p_l. */
@AutoService(RecurrenceSolver.class)
public final class ModifiedChebyshevSolver implements RecurrenceSolver {
  /** The modified moments cost twice as much again as the algorithm. */
  private static final int LIMIT = 1000;

  @Override
  public String name() {
    return "modchebyshev";
  }

  @Override
  public String description() {
    return "the modified Chebyshev algorithm on the base's polynomials; n <= " + LIMIT;
  }

  @Override
  public Set<Source> sources() {
    return Set.of(Source.MOMENTS);
  }

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<String> objection(Request request) {
    return request.sizeAbove(LIMIT);
  }

  @Override
  public Recurrence solve(Request request) {
    Recurrence base = request.base().recurrence(2 * request.size(), request.precision());
    return Recurrence.fromMoments(
        request.modifiedMoments(),
        IntStream.range(0, base.size()).mapToObj(base::realAlpha).toArray(Real[]::new),
        IntStream.range(0, base.size()).mapToObj(base::realBeta).toArray(Real[]::new));
  }
}
