package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.pieces.Fitter;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A sliver or a tail that is taken to go on as the {@link PowerLaw} that a few values show. */
final class MeasuredEnds {
  private final Weighting weight;
  private final @Nullable Oscillation wave;
  private final Fitter fitter;
  private final boolean isFormula;

  MeasuredEnds(Weighting weight, @Nullable Oscillation wave, Sampler sampler) {
    this.weight = weight;
    this.wave = wave;
    fitter = new Fitter(sampler, LegendrePanel.SHORT);
    isFormula = sampler.integrand().isFormula();
  }

  /** Returns the part; it is open if a shorter span may follow. */
  Part part(Span span, boolean isOpen) {
    Piece piece = fitter.powerLaw(span, isOpen, 0);
    if (piece instanceof Piece.Broken broken) {
      return Part.bounded(
          span.between(Math.abs(broken.x() - span.anchor().value()), span.far()),
          broken.logError(),
          Gap.basis(broken.value()),
          null);
    }
    PowerLaw law = (PowerLaw) piece;
    WaveAtEnd ofWave = WaveAtEnd.of(wave, span);
    PowerLaw.Product product = law.times(ofWave.power(), ofWave.atEdge(), ofWave.turn());
    boolean diverges =
        !isOpen
            && law.diverges(ofWave.power())
            && (!span.isEndless() || (wave == null && (isFormula || failsToFall(span))));
    double size = product.value().abs();
    double error =
        product.error() + (isOpen && !law.isClean() && size > 0 ? size * secondOpinion(law) : 0);
    return new Part(
        span,
        product.value(),
        size,
        Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
        2 * EPSILON * size,
        law.logUnit(),
        diverges ? Caveat.Basis.DIVERGENT : Caveat.Basis.EXTRAPOLATED,
        null);
  }

  /**
   * Three values may fit one power by chance, so three between them are taken too. Returns the
   * relative error that they show.
   */
  private double secondOpinion(PowerLaw law) {
    Span span = law.span();
    double step = Math.sqrt(PowerLaw.STRIDE);
    Span other = span.beyond(span.isEndless() ? span.edge() * step : span.edge() / step);
    return fitter.powerLaw(other, true, 0) instanceof PowerLaw second
        ? Math.min(1, 2 * law.share(0) * (second.doubt() + Math.abs(second.power() - law.power())))
        : 1;
  }

  /**
   * Far out, code has lost its waves and the terms that cancel, so a tail must look divergent
   * nearer in too.
   */
  private boolean failsToFall(Span tail) {
    double reach = Math.max(weight.reach(), Math.abs(tail.anchor().value()));
    return DoubleStream.of(1, 2, 3, 4)
        .map(k -> reach * Math.exp(k * Span.MIDDLE))
        .allMatch(
            near ->
                fitter.powerLaw(tail.between(near, tail.far()), true, 0) instanceof PowerLaw law
                    && law.share(0) == Double.POSITIVE_INFINITY
                    && law.doubt() < 1);
  }
}
