package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.List;
import java.util.Optional;

/** A reader with no factor of its own, which refines every piece to one absolute error. */
record Plain(Optional<LobattoPanel> panel, double tolerance)
    implements Reader, Refinement.Goal<Piece> {
  static final Optional<LobattoPanel> FIXED = Optional.of(LobattoPanel.legendre(24));

  /** Returns the pieces of a function in the order of x. */
  List<Piece> pieces(Integrand f, double from, double to) {
    Examiner examiner = new Examiner(WeightedIntegrand.of(f), this);
    Refinement<Piece> refinement = new Refinement<>(examiner, this);
    refinement.add(examiner.grid(Domain.of(from, to).spans(), 1, 1));
    refinement.run();
    refinement.sort();
    return refinement.pieces();
  }

  @Override
  public double spread() {
    return 1;
  }

  @Override
  public Piece judge(Piece piece) {
    return piece;
  }

  @Override
  public Piece pieceOf(Piece piece) {
    return piece;
  }

  @Override
  public boolean isMet(List<Piece> pieces) {
    return false;
  }

  @Override
  public double urgency(Piece piece) {
    // A sliver is refined until it is negligible, so that polynomials cover the rest.
    double log = piece.shape() instanceof Shape.End ? piece.logSize() : piece.logError();
    return piece.isOpen() ? log : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double threshold(double worst) {
    return Math.log(tolerance);
  }
}
