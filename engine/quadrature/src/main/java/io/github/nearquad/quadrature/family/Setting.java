package io.github.nearquad.quadrature.family;

import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.List;
import java.util.Optional;

/**
 * What some members are integrated against, and where.
 *
 * @param common their one weight or range, if it can take several at once
 * @param sign −1 if that range was given descending
 * @param ends those of each member, if there is no weight and they differ
 * @param breaks where every member may be rough
 * @param accuracy what each must meet
 * @param alone takes one member in the way of a single integral
 */
public record Setting(
    Optional<Integrator> common,
    int sign,
    Optional<MemberEnds> ends,
    List<Anchor> breaks,
    Accuracy accuracy,
    Alone alone) {
  /** A single integral. */
  public interface Alone {
    Estimate of(Integrand f, int member);
  }
}
