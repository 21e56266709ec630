package io.github.nearquad.spi;

import io.github.nearquad.Recurrence;
import java.util.Optional;
import java.util.Set;

/**
 * An algorithm for the recurrence coefficients α_k, β_k of any weight.
 *
 * <p>A solver need not judge its own accuracy. The framework runs it on two samplings or at two
 * precisions, and accepts only digits on which the runs agree.
 */
public interface RecurrenceSolver extends Provider {
  /** Returns what the solver can work from. Samples are tried first where they can serve. */
  default Set<Request.Source> sources() {
    return Set.of(Request.Source.SAMPLES);
  }

  /**
   * Returns its place by speed: without a name, the lowest that can serve is chosen. The bundled
   * solvers have 10 to 40, so by default a plugin does not displace them.
   */
  default int rank() {
    return 100;
  }

  /** Returns why it cannot serve a request, such as a size limit, without doing any work. */
  default Optional<String> objection(Request request) {
    return Optional.empty();
  }

  /**
   * Returns {@code request.size()} coefficients.
   *
   * @throws io.github.nearquad.BreakdownException from the factories of {@link Recurrence}, if a
   *     coefficient is not finite or a β_k is not positive
   */
  Recurrence solve(Request request);
}
