package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.Recentring;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Span;
import java.util.List;
import java.util.Optional;

/**
 * A span from a singular anchor at which a formula cancels, as 1 − cos 2πx does at 1. It is
 * examined as the formula in the distance that {@link Recentring} gives, whose singularity is at 0
 * exactly.
 *
 * @param span the span
 * @param hasAssumed whether that formula rests on an assumption
 */
record RecentredEnd(Span span, boolean hasAssumed) {
  /** The passes through a formula that recentring it is counted as. */
  private static final int COST = 30;

  /** The same at a root, which is also solved for in extended precision. */
  private static final int ROOT_COST = 500;

  /** Returns the pieces, unless the formula is as good as it stands. */
  static Optional<List<Piece>> pieces(Examiner examiner, Span span, Node formula) {
    Anchor anchor = span.anchor();
    Node origin = anchor.formula();
    examiner.sampler().countEnclosures(origin instanceof Node.Root ? ROOT_COST : COST);
    Recentring.Result result = Recentring.of(formula, origin, span.direction());
    boolean helps = result.hasCancelled() || (anchor.value() == 0 && !anchor.isZero());
    // The estimate of a root only stands for it once a change of sign has shown that it holds it.
    if (!helps
        || (origin instanceof Node.Root
            && !new BigArithmetic(2 * Long.SIZE).value(origin).isFinite())) {
      return Optional.empty();
    }
    Span distances = new Span(Anchor.ZERO, 1, 0, span.far());
    return Optional.of(
        Piece.changed(
            examiner.ofDistance(result.formula()).examine(distances),
            new RecentredEnd(span, result.hasAssumed())::inX));
  }

  /**
   * Returns whether a formula has no zero on a sliver, but for one at the exact anchor. That is so
   * if the anchor is its root and it is monotone, or if its expansion shows it.
   */
  static boolean keepsItsSide(Node u, Span sliver) {
    Node origin = sliver.anchor().formula();
    Span wider =
        sliver.between(
            0, Math.max(sliver.far(), 2 * Span.SHARP * Math.abs(sliver.anchor().value())));
    if (origin instanceof Node.Root root
        && root.formula().equals(u)
        && wider.crossesZeroOnceAtMost(u)) {
      return true;
    }
    Recentring.Result result = Recentring.of(u, origin, sliver.direction());
    return !result.hasAssumed()
        && new Span(Anchor.ZERO, 1, 0, sliver.far())
            .expansion(result.formula(), false)
            .keepsItsSide();
  }

  private Piece inX(Piece piece) {
    return piece.placed(
        span.between(piece.span().lower(), piece.span().upper()),
        span::x,
        hasAssumed && piece.basis() == Basis.PROVED ? Basis.ASSUMED : piece.basis());
  }
}
