package io.github.nearquad.quadrature.integration;

import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.List;

/**
 * One integral that stops whenever it needs the values of a new panel, so that its caller can get
 * those of many integrals in one call. It is otherwise the same as when taken alone.
 */
public final class GatheredIntegral {
  private final PanelIntegrator panels;
  private final Refinement<Piece> refinement;
  private final Domain domain;

  GatheredIntegral(Weighting weight, Integrand f, Accuracy accuracy, Domain domain) {
    this.domain = domain;
    panels = new PanelIntegrator(weight, weight.envelopeTimes(f), accuracy, SumReader.Use.GATHERED);
    refinement = panels.start(domain);
    refinement.run();
  }

  /** Returns the points at which the callback will be asked next; none once it has ended. */
  public List<double[]> awaited() {
    return refinement.awaited();
  }

  /** Goes on until it needs more values, or ends. */
  public void resume() {
    refinement.resume();
    refinement.run();
  }

  public Estimate outcome() {
    return panels.outcome(refinement.pieces(), domain);
  }
}
