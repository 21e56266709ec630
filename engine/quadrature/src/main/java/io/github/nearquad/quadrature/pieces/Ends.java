package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The sliver next to a singular anchor, and the tail towards infinity. A formula's expansion bounds
 * such an end ({@link FormulaEnds}), and a callback is taken to go on as the power that it shows
 * ({@link MeasuredEnds}). If that is not good enough, a stride is cut off and examined like any
 * other span, and the rest is tried again. A callback that drowns in its own noise on the way is
 * extrapolated from before that ({@link NoisyEnd}).
 */
final class Ends {
  /**
   * The first stride in the logarithm of the distance. A tail's is a quarter of it, since a tail
   * mostly falls faster than a power. It bears on speed alone.
   */
  private static final double FIRST_STRIDE = 5;

  /** The strides grow up to this. It bears on speed alone. */
  private static final double LONGEST_STRIDE = 80;

  private final Examiner examiner;
  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Reader reader;
  private final MeasuredEnds measured;

  /** The ends whose noise has been measured. */
  private final Set<Side> scouted = new HashSet<>();

  private record Side(double anchor, int direction, boolean isTail) {}

  Ends(Examiner examiner, Sampler sampler, Reader reader) {
    this.examiner = examiner;
    this.sampler = sampler;
    this.reader = reader;
    integrand = sampler.integrand();
    measured = new MeasuredEnds(sampler, reader);
  }

  /** Returns the pieces of a span that starts at a singular anchor, or has no end. */
  List<Piece> start(Span span) {
    if (!span.isEndless()) {
      return ifNoisy(span)
          .orElseGet(
              () ->
                  cut(span, Math.min(Expansion.LONGEST, span.far() * Math.exp(-FIRST_STRIDE)), 1));
    }
    double first =
        Math.max(
            Math.max(1 / Expansion.LONGEST, 2 * span.near()),
            Math.max(reader.spread(), 2 * Math.abs(span.anchor().value())));
    return cut(span, first / (2 * Span.MIDDLE), 0);
  }

  /** Returns the pieces of a span that starts at an anchor, unless a polynomial can serve there. */
  Optional<List<Piece>> ifSingularOrNoisy(Span span) {
    return ifNoisy(span)
        .or(
            () ->
                MeasuredEnds.isSingular(measured.innermost(span))
                    ? Optional.of(start(span))
                    : Optional.empty());
  }

  /** Returns the pieces of a sliver or a tail, if the callback's noise matters towards its end. */
  Optional<List<Piece>> ifNoisy(Span span) {
    return extrapolated(span)
        .map(
            pieces -> {
              double edge =
                  span.isEndless() ? pieces.get(0).span().near() : pieces.get(0).span().far();
              return edge == span.edge()
                  ? pieces
                  : joined(examiner.examine(span.upTo(edge)), pieces);
            });
  }

  /** Returns the pieces for the part of such an end that is extrapolated, the outermost first. */
  Optional<List<Piece>> extrapolated(Span span) {
    if (integrand.callback() == null
        || (span.isEndless() && reader.panel().isPresent())
        || !scouted.add(new Side(span.anchor().value(), span.direction(), span.isEndless()))) {
      return Optional.empty();
    }
    return new NoisyEnd(sampler, reader, span).pieces();
  }

  /** Returns the edge past which nothing is cut off. */
  private double limit(Span span) {
    if (!span.isEndless()) {
      // This leaves room to measure the power of the last sliver.
      return integrand.closest(span)
          * PowerLaw.STRIDE
          * PowerLaw.STRIDE
          * (span.anchor().value() == 0 ? 1 : 4);
    }
    return integrand.isFormula() ? Outline.FARTHEST : integrand.outline().horizon(reader.reach());
  }

  private List<Piece> cut(Span span, double at, int depth) {
    double edge = span.isEndless() ? Math.min(at, limit(span)) : Math.max(at, limit(span));
    if (!(edge > span.near() && edge < span.far())) {
      return List.of(end(span, depth));
    }
    if (span.isEndless() && span.near() > 0 && integrand.isOnlySampled()) {
      Optional<Gap> gap =
          Gap.before(sampler, span, span.near(), edge * PowerLaw.STRIDE * PowerLaw.STRIDE);
      if (gap.isPresent()) {
        Span rest = gap.get().rest();
        return joined(
            rest.length() > 0 ? examiner.examine(rest) : List.of(), List.of(gap.get().piece()));
      }
    }
    return joined(examiner.examine(span.upTo(edge)), List.of(end(span.beyond(edge), depth)));
  }

  private static List<Piece> joined(List<Piece> first, List<Piece> second) {
    List<Piece> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private Piece end(Span span, int depth) {
    boolean isLast = span.isEndless() ? span.near() >= limit(span) : span.far() <= limit(span);
    Piece piece;
    if (integrand.isOnlySampled()) {
      piece =
          span.isEndless() && span.near() < reader.reach()
              ? Piece.bounded(span, Double.POSITIVE_INFINITY, Basis.ROUGH, null)
              : measured.piece(span, isLast);
    } else {
      piece = new FormulaEnds(examiner, reader, measured, span, isLast).piece();
    }
    if (isLast || piece.basis() == Basis.DIVERGENT || piece.shape() instanceof Shape.Fault) {
      return piece;
    }
    double stride =
        Math.min(
            LONGEST_STRIDE,
            span.isEndless()
                ? Math.scalb(FIRST_STRIDE / 4, depth)
                : Math.scalb(FIRST_STRIDE, 2 * depth));
    boolean isPower = piece.shape() instanceof Shape.End;
    return piece.then(
        logAllowed ->
            reader
                .piecesOfEnd(examiner, span, stride, logAllowed)
                .or(() -> isPower ? ifNoisy(span) : Optional.empty())
                .orElseGet(
                    () ->
                        cut(
                            span,
                            span.edge() * Math.exp(span.isEndless() ? stride : -stride),
                            depth + 1)));
  }
}
