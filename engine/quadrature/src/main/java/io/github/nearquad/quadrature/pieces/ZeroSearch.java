package io.github.nearquad.quadrature.pieces;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import java.util.List;

/**
 * Samples a callback closely once more if it has been 0 at every point, before its integral is
 * taken to be 0.
 */
final class ZeroSearch {
  /** A callback that has given nothing but 0 is sampled again, in so many parts of each piece. */
  private static final int ZERO_PARTS = 64;

  private final SampledPieces sampled;
  private boolean isDue;

  ZeroSearch(SampledPieces sampled, boolean hasCallback) {
    this.sampled = sampled;
    isDue = hasCallback;
  }

  /**
   * Returns whether the search starts now, in which case {@link #searched} must follow. It is true
   * once at most.
   */
  boolean starts() {
    boolean starts = isDue && !sampled.hasSeenAnything();
    isDue &= !starts;
    return starts;
  }

  /** Returns what a piece becomes when a callback that has been 0 throughout is sampled closely. */
  List<Piece> searched(Piece piece) {
    if (!(piece.shape() instanceof Polynomial polynomial)) {
      return List.of(piece);
    }
    Span span = piece.span();
    Span finite =
        span.isEndless()
            ? span.upTo(span.near() * Reader.SAMPLED_SPREADS * Reader.SAMPLED_SPREADS)
            : span;
    double[] cuts = new double[ZERO_PARTS - 1];
    Arrays.setAll(cuts, j -> finite.distance(2 * (j + 2 * Span.MIDDLE) / ZERO_PARTS - 1));
    return span.cutAt(cuts).stream()
        .map(
            part ->
                sampled.closely(
                    part,
                    requireNonNull(polynomial.branch()),
                    part.far() == span.far() && !part.isLogarithmic()))
        .toList();
  }
}
