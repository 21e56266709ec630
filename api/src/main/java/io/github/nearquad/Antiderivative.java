package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.quadrature.family.MemberResults;
import java.util.List;
import java.util.function.Function;

/**
 * The integrals of one function or table from a fixed end up to any point, as for a distribution
 * function. Their errors are estimates. It is safe to share between threads if its function is.
 */
public final class Antiderivative {
  private final Function<double[], MemberResults> integrals;

  Antiderivative(Function<double[], MemberResults> integrals) {
    this.integrals = integrals;
  }

  /**
   * Returns the integral up to each of some points, which may come in any order.
   *
   * @throws InvalidInputException if one lies outside the range, unless that is a weight's
   */
  public Integrals at(double... points) {
    return translated(() -> new Integrals(integrals.apply(points), List.of()));
  }
}
