package io.github.nearquad.quadrature.integration;

import io.github.nearquad.quadrature.pieces.Span;
import org.jspecify.annotations.Nullable;

/**
 * A weight's wave on a sliver or a tail, where it is taken for a power too.
 *
 * @param power that of the distance
 * @param atEdge its value at the edge; 0 for a tail, which is only bounded
 * @param turn its phase across the span
 */
record WaveAtEnd(double power, double atEdge, double turn) {
  private static final WaveAtEnd NONE = new WaveAtEnd(0, 1, 0);

  static WaveAtEnd of(@Nullable Oscillation wave, Span span) {
    if (wave == null) {
      return NONE;
    }
    double turn = (wave.frequency() == 0 ? 1 : wave.frequency()) * span.far();
    return span.isEndless()
        ? new WaveAtEnd(0, 0, turn)
        : new WaveAtEnd(
            wave.powerAt().applyAsDouble(span.anchor().value()), wave.at(span.x(span.far())), turn);
  }
}
