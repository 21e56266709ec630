package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * First pieces that are even in asinh(distance / scale). The grid leaves out where a callback is
 * noisy next to an anchor, and where it gives no numbers far out.
 *
 * @param examiner what examines them
 * @param ends what takes a noisy end
 * @param reach how far the grid goes on an endless span
 * @param scale the distance past which the pieces grow
 * @param step the width of a piece in that variable
 */
record Grid(Examiner examiner, Ends ends, double reach, double scale, double step) {
  List<Piece> pieces(List<Span> all) {
    Sampler sampler = examiner.sampler();
    List<Piece> pieces = new ArrayList<>();
    for (Span whole : all) {
      Span span = whole.isEndless() ? whole.upTo(reach) : whole;
      double inner = Math.max(span.near(), Math.min(scale, span.far() / 2) * Span.MIDDLE);
      Optional<Gap> gap =
          sampler.integrand().callback() == null
              ? Optional.empty()
              : Gap.before(sampler, whole, inner, span.far());
      if (gap.isPresent()) {
        pieces.add(gap.get().piece());
        span = gap.get().rest();
      } else if (whole.isEndless()) {
        pieces.addAll(examiner.examine(whole.beyond(span.far())));
      }
      List<Piece> noisy = span.near() == 0 ? ends.extrapolated(span).orElse(List.of()) : List.of();
      pieces.addAll(noisy);
      span = noisy.isEmpty() ? span : span.between(noisy.get(0).span().far(), span.far());
      double from = Elementary.asinh(span.near() / scale);
      double width = Elementary.asinh(span.far() / scale) - from;
      int count = (int) Math.ceil(width / step);
      double[] cuts = new double[Math.max(0, count - 1)];
      Arrays.setAll(cuts, j -> scale * Math.sinh(from + width * (j + 2 * Span.MIDDLE) / count));
      pieces.addAll(examiner.examineAll(span.length() > 0 ? span.cutAt(cuts) : List.of()));
    }
    return pieces;
  }
}
