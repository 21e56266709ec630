package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.stream.DoubleStream;

/** Takes a sliver or a tail to go on as the {@link PowerLaw} that a few of its values show. */
final class MeasuredEnds {
  private static final double STRIDE = PowerLaw.STRIDE;

  /** A sliver this much shorter than its span holds less than ε of a bounded function. */
  private static final double DEEPEST = 0x1p-60;

  /** From this power up, a polynomial follows any power to rounding within a few cuts. */
  private static final double REGULAR_POWER = 6;

  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Reader reader;

  MeasuredEnds(Sampler sampler, Reader reader) {
    this.sampler = sampler;
    this.reader = reader;
    integrand = sampler.integrand();
  }

  /**
   * Returns the piece, with no next step.
   *
   * @param isLast whether no shorter end can follow, so that this one must decide on divergence
   */
  Piece piece(Span span, boolean isLast) {
    SpanValues values = values(span);
    for (int j = 0; j < values.distances().length; j++) {
      if (!Double.isFinite(values.abs(j)) && (isLast || j == 0 || values.abs(0) == 0)) {
        double logError =
            j > 0 && values.abs(j - 1) > 0
                ? values.logUnit() + Math.log(values.abs(j - 1))
                : integrand
                    .weight()
                    .logBound(span.isEndless() ? span.upTo(STRIDE * span.near()) : span);
        return Piece.fault(span, values.distances()[j], values.abs(j), logError);
      }
    }
    PowerLaw law = PowerLaw.of(span, values);
    double extra = span.isEndless() ? 0 : reader.powerAt(span.anchor().value());
    Piece piece = law.piece(extra);
    if (isLast) {
      boolean diverges =
          law.share(extra) == Double.POSITIVE_INFINITY && law.isClean() && persists(law);
      return diverges ? piece.closed(Basis.DIVERGENT) : piece;
    }
    return law.isClean() || piece.magnitude() == 0
        ? piece
        : piece.widened(secondOpinion(law, extra));
  }

  /** A callback's third value is taken as near to the anchor as matters, to find a layer there. */
  private SpanValues values(Span span) {
    double edge = span.edge();
    double stride = span.isEndless() ? STRIDE : 1 / STRIDE;
    double third = edge * stride * stride;
    return at(
        span,
        edge,
        edge * stride,
        span.isEndless() || integrand.isFormula() ? third : Math.min(third, deepest(span)));
  }

  private SpanValues at(Span span, double... distances) {
    return sampler.at(new Sampler.Places(span, 0, distances, true), Sampler.Width.ANY);
  }

  /** Returns where a callback is taken for its value at an anchor. */
  private double deepest(Span span) {
    return Math.max(
        Math.min(integrand.closest(span), span.far() / (STRIDE * STRIDE * STRIDE)),
        span.far() * DEEPEST);
  }

  /** Returns the law that a callback shows as near to the anchor of a span as matters. */
  PowerLaw innermost(Span span) {
    double deepest = deepest(span);
    double edge = deepest * STRIDE * STRIDE;
    return PowerLaw.of(span.beyond(edge), at(span, edge, deepest * STRIDE, deepest));
  }

  /** Returns whether a polynomial cannot follow a law, since its power is low and is not whole. */
  static boolean isSingular(PowerLaw law) {
    return Math.abs(law.power()) < REGULAR_POWER
        && Math.abs(law.power() - Math.max(0, Math.rint(law.power()))) > PowerLaw.CLEAN;
  }

  /**
   * Three values may fit one power by chance, so three between them are taken too. Returns the
   * relative error that they show.
   */
  private double secondOpinion(PowerLaw law, double extra) {
    Span span = law.span();
    double step = Math.sqrt(STRIDE);
    Span other = span.beyond(span.isEndless() ? span.edge() * step : span.edge() / step);
    PowerLaw second = PowerLaw.of(other, values(other));
    double share = 2 * law.share(extra) * (second.drift() + Math.abs(second.power() - law.power()));
    return share < 1 ? share : 1;
  }

  /** Returns whether a law that has no integral holds at other distances too. */
  private boolean persists(PowerLaw law) {
    Span span = law.span();
    if (integrand.isFormula()) {
      return !span.isEndless() || reader.onlySums();
    }
    if (!span.isEndless()) {
      // A layer such as that of 1 / (x + 1e-280) lies nearer to 0 than any sliver.
      SpanValues values = at(span, span.far(), Math.min(span.far() / STRIDE, Double.MIN_NORMAL));
      return span.anchor().value() != 0 || !(values.abs(1) < values.abs(0) / 2);
    }
    // Far out, a callback has lost its waves and the terms that cancel.
    double reach = Math.max(reader.reach(), Math.abs(span.anchor().value()));
    return reader.onlySums()
        && DoubleStream.of(1, 2, 3, 4)
            .mapToObj(k -> span.beyond(reach * Math.exp(k * Span.MIDDLE)))
            .map(tail -> PowerLaw.of(tail, values(tail)))
            .allMatch(nearer -> nearer.share(0) == Double.POSITIVE_INFINITY && nearer.drift() < 1);
  }
}
