package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.source.Span;
import java.util.List;
import java.util.Optional;

/** What the {@link Examiner} needs to know of the integral, transform or weight that it serves. */
public interface Reader {
  /** A callback is sampled out to this many spreads on an endless range, as the manual promises. */
  double SAMPLED_SPREADS = 1000;

  /**
   * Returns the panel on which every polynomial is wanted. Without one, the examiner chooses among
   * Chebyshev panels.
   */
  Optional<LobattoPanel> panel();

  /** Returns whether only the integral of each piece is read, with no further factor. */
  default boolean onlySums() {
    return false;
  }

  /** Returns whether a panel waits for its values, so that one call can serve many integrals. */
  default boolean gathers() {
    return false;
  }

  /** Returns the run in extended precision, if this is one. */
  default Optional<Digits> digits() {
    return Optional.empty();
  }

  /** Returns the accuracy that is asked of the result; by default, all that can be had. */
  default Accuracy accuracy() {
    return new Accuracy(0, 0);
  }

  /** Returns a length on which the function is expected to vary. */
  double spread();

  /** Returns how far from an anchor a callback is sampled at first, on an endless range. */
  default double reach() {
    return SAMPLED_SPREADS * spread();
  }

  /** Returns the power of the distance that the reader's own factor has at an anchor. */
  default double powerAt(double anchor) {
    return 0;
  }

  /**
   * Returns the pieces of a sliver or a tail, if the reader has a better way than moving its edge,
   * as for a function that oscillates without end.
   *
   * @param stride the logarithm of the ratio by which the edge would otherwise move next
   */
  default Optional<List<Piece>> piecesOfEnd(
      Examiner examiner, Span end, double stride, double logAllowed) {
    return Optional.empty();
  }

  /**
   * Returns the pieces of a finite span on which a formula oscillates very fast, if it does and the
   * reader has a way to sum that.
   */
  default Optional<List<Piece>> oscillatingSpan(Examiner examiner, Span span, Node branch) {
    return Optional.empty();
  }
}
