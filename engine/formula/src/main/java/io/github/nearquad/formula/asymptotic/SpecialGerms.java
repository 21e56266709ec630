package io.github.nearquad.formula.asymptotic;

import io.github.nearquad.formula.tree.Node;
import java.util.Optional;

/** What expansions at an end need of a {@link Special} function. */
public interface SpecialGerms {
  /** Returns the function of a germ, unless nothing better is known than its range. */
  Optional<Germ> on(GermArithmetic germs, Germ u);

  /** Returns its form far out, if it is a cylinder function that oscillates. */
  default Optional<Hankel> hankel() {
    return Optional.empty();
  }

  /**
   * The terms of Hankel's expansion.
   *
   * @param order ν
   * @param nu its value
   * @param lags whether it is a quarter turn behind J_ν, as Y_ν is
   */
  record Hankel(Node order, double nu, boolean lags) {}
}
