package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Reader;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an integral asks of the examiner. It is the one reader that can sum an end which oscillates
 * without end, since that needs the sums of other functions.
 *
 * @param weight what the function is integrated against
 * @param wave the factor of that which changes sign, if there is one
 * @param accuracy what is asked of the result
 * @param use what the pieces are for
 */
record SumReader(Weighting weight, @Nullable Oscillation wave, Accuracy accuracy, Use use)
    implements Reader {
  /** What the pieces are for. */
  enum Use {
    /** One integral. */
    ALONE,
    /** One of several that take their values in the same calls. */
    GATHERED,
    /** Several as the components of one function. */
    SHARED,
    /** The integrals up to any point, which need each piece's polynomial. */
    CUMULATIVE
  }

  @Override
  public boolean gathers() {
    return use == Use.GATHERED;
  }

  private boolean takesWavesApart() {
    return use == Use.ALONE || use == Use.GATHERED;
  }

  /**
   * A callback's waves are looked for over this much of a stride, past which a double has lost
   * their phase.
   */
  private static final double WAVES_STRIDE = 10;

  @Override
  public Optional<LobattoPanel> panel() {
    return Optional.empty();
  }

  @Override
  public boolean onlySums() {
    return wave == null && use != Use.CUMULATIVE;
  }

  @Override
  public double spread() {
    return weight.spread();
  }

  @Override
  public double reach() {
    return weight.reach();
  }

  @Override
  public double powerAt(double anchor) {
    return wave == null ? 0 : wave.powerAt().applyAsDouble(anchor);
  }

  @Override
  public Optional<List<Piece>> piecesOfEnd(
      Examiner examiner, Span end, double stride, double logAllowed) {
    WeightedIntegrand integrand = examiner.sampler().integrand();
    if (wave != null || integrand.logFactor() != null || !takesWavesApart()) {
      return Optional.empty();
    }
    if (integrand.isFormula()) {
      return integrand.outline().phases().isEmpty()
          ? Optional.empty()
          : new WavyEnds(examiner, end, weight.takesAbelLimit()).pieces(logAllowed);
    }
    return integrand.isCallback()
            || Double.isFinite(end.expansion(integrand.formula(), true).power())
        ? SampledWaves.pieces(examiner, end, Math.exp(Math.min(stride, WAVES_STRIDE)))
        : Optional.empty();
  }

  @Override
  public Optional<List<Piece>> oscillatingSpan(Examiner examiner, Span span, Node branch) {
    return takesWavesApart()
        ? new FastWaves(examiner, span, -Math.log(EPSILON)).pieces(branch)
        : Optional.empty();
  }
}
