package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Digits;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Reader;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What an integral in extended precision asks of the examiner.
 *
 * <p>An end that goes as a power must be followed much further than any double reaches: to 1e-2000,
 * for 1,000 digits of 1 / √x. In t = |ln(d / edge)| it falls as an exponential, and spans of
 * doubling length cover it in O(log D) steps. What lies past them is bounded by its expansion in d.
 *
 * @param run the run
 * @param spread a length on which the integrand is expected to vary
 */
record PreciseReader(Digits run, double spread) implements Reader {
  /** Waves are followed over so many radians, which takes about a minute at 100 digits. */
  private static final double MOST_PHASE = 1e6;

  /** The first span in t. It bears on speed alone. */
  private static final double FIRST_SPAN = 8;

  /** The ratio of each later one to its start. It bears on speed alone. */
  private static final double RATIO = 3;

  /** Up to this t, e^−t is within the range of a {@link BigBall}, and discs still resolve t. */
  private static final double FARTHEST = 1e12;

  /** What is left of an end aims e^this below the error of the whole. */
  private static final double LOG_MARGIN = 4;

  @Override
  public Optional<LobattoPanel> panel() {
    return Optional.empty();
  }

  @Override
  public boolean onlySums() {
    return true;
  }

  @Override
  public Optional<Digits> digits() {
    return Optional.of(run);
  }

  @Override
  public Optional<List<Piece>> oscillatingSpan(Examiner examiner, Span span, Node branch) {
    double logSize = span.bounds().image(branch).logLargest() + Math.log(span.length());
    // A depth past a double's keeps Hankel's expansion out.
    return new FastWaves(
            examiner, span, Math.max(1 - Math.log(EPSILON), logSize - run.logAllowed()))
        .pieces(branch);
  }

  @Override
  public Optional<List<Piece>> piecesOfEnd(
      Examiner examiner, Span end, double stride, double logAllowed) {
    Node formula = examiner.sampler().integrand().formula();
    if (new WavyEnds(examiner, end, false).areEndless(run.logAllowed(), MOST_PHASE)) {
      return Optional.of(
          List.of(Piece.bounded(end, Double.POSITIVE_INFINITY, Basis.ENDLESS, null)));
    }
    for (boolean mayAssume : new boolean[] {false, true}) {
      Expansion expansion = end.expansion(formula, mayAssume);
      if (expansion.isAlgebraic()
          && !expansion.hasWaves()
          && !expansion.isPartial()
          && expansion.logBoundPast(0) < Double.POSITIVE_INFINITY) {
        return Optional.of(inLogarithm(examiner, end, expansion));
      }
    }
    return Optional.empty();
  }

  private List<Piece> inLogarithm(Examiner examiner, Span end, Expansion expansion) {
    double aim = run.logAllowed() - LOG_MARGIN;
    if (!(expansion.logBoundPast(FARTHEST) < aim)) {
      return List.of(Piece.bounded(end, expansion.logBoundPast(0), Basis.SLOW, null));
    }
    Node distance =
        Node.of(end.edge()).times(Builtin.EXP.of(end.isEndless() ? Node.x() : Node.x().negated()));
    Node step = end.direction() > 0 ? distance : distance.negated();
    Node x = end.anchor().isZero() ? step : Constants.folded(end.anchor().formula()).plus(step);
    Examiner inT =
        examiner.of(Rewriting.at(examiner.sampler().integrand().formula(), x).times(distance));
    List<Piece> pieces = new ArrayList<>();
    double from = 0;
    do {
      double to = Math.max(FIRST_SPAN, RATIO * from);
      pieces.addAll(inT.examine(new Span(Anchor.ZERO, 1, from, to)));
      from = to;
    } while (!(expansion.logBoundPast(from) < aim));
    pieces.add(
        Piece.bounded(
            end,
            expansion.logBoundPast(from),
            expansion.hasAssumed() ? Basis.ASSUMED : Basis.PROVED,
            null));
    return Piece.changed(
        pieces,
        piece ->
            piece.placed(
                end, t -> end.x(end.edge() * Math.exp(end.isEndless() ? t : -t)), piece.basis()));
  }
}
