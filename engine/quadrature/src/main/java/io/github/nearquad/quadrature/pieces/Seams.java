package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.List;

/**
 * Spans of two anchors meet only to a double's rounding, and a proof must count what lies between.
 */
final class Seams {
  private Seams() {}

  /** Adds the seams between spans that follow each other in the order of x. */
  static void add(List<Span> all, Examiner examiner, List<Piece> pieces) {
    WeightedIntegrand integrand = examiner.sampler().integrand();
    for (int i = 1; i < all.size(); i++) {
      Span below = all.get(i - 1);
      Span above = all.get(i);
      if (!below.anchor().equals(above.anchor())) {
        double top = below.direction() > 0 ? below.far() : below.near();
        double bottom = above.direction() > 0 ? above.near() : above.far();
        Wide width =
            above
                .anchor()
                .minus(below.anchor())
                .plus(above.direction() * bottom)
                .plus(-below.direction() * top);
        if (width.lead() != 0 || width.error() != 0) {
          Bounds x = Bounds.between(below.exactX(top), above.exactX(bottom));
          Piece seam = of(above, x, width, integrand.formula(), integrand);
          Piece.Step next = any -> stretched(examiner, at(below, top), at(above, bottom), above);
          pieces.add(seam.basis() == Basis.BLIND ? seam : seam.then(next));
        }
      }
    }
  }

  private static Node at(Span span, double distance) {
    return span.anchor().formula().plus(Node.of(span.direction() * distance));
  }

  /**
   * Where its enclosure is not enough, a seam is an integral of its own, in a variable from 0 to 1.
   */
  private static List<Piece> stretched(Examiner examiner, Node from, Node to, Span beside) {
    Node width = Constants.folded(to.minus(from));
    Node x = Constants.folded(from).plus(width.times(Node.x()));
    Node formula = Rewriting.at(examiner.sampler().integrand().formula(), x).times(width);
    return Piece.changed(
        examiner.of(formula).examine(new Span(Anchor.ZERO, 1, 0, 1)),
        piece -> piece.placed(beside, any -> beside.lower(), piece.basis()));
  }

  /**
   * Returns what may be wrong next to an anchor, where a branch was integrated though the formula
   * may have switched.
   */
  static Piece ofGap(Span span, double gap, Node branch, WeightedIntegrand integrand) {
    Span stretch = span.between(span.near(), gap);
    return of(
        span, stretch.bounds(), Wide.of(0, gap), integrand.formula().minus(branch), integrand);
  }

  /** Without a bound, a stretch within rounding of one point counts as 0, and nothing is proved. */
  private static Piece of(
      Span beside, Bounds x, Wide width, Node formula, WeightedIntegrand integrand) {
    Piece piece = Piece.enclosed(beside, x.image(formula), width, Basis.ofBound(integrand), null);
    return piece.error() < Double.POSITIVE_INFINITY
        ? piece
        : Piece.bounded(beside, Double.NEGATIVE_INFINITY, Basis.BLIND, null);
  }
}
