package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.asymptotic.WaveSum;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A finite span on which a formula makes very many turns, at a cost that does not grow with them. A
 * {@link WaveSum} takes it apart, and each wave A cos φ is integrated only next to both ends, under
 * windows. What lies between cancels, and is bounded:
 *
 * <p>At a distance s from an end the window is G = e^−u Σ_{k<n} uᵏ / k!, with u = (s / w)². The
 * middle has the weight 1 − G − G′. Its path moves to the height Y = ωw² / 4 off the axis, for ω ≤
 * |Re φ′|. At a height y, |G| ≤ e^(2y² / w²) and |e^(±iφ)| ≤ e^(−ωy), so the top of the path has
 * fallen by e^−Λ, where Λ = (ωw)² / 8. On its sides, |1 − G| ≤ |u|ⁿ e^|u| / n!. A window is cut off
 * where it is below e^−Λ. With |A| ≤ M, a span of length L then leaves out at most
 *
 * <p>M (6 L e^−Λ + 3 (2n)! / (ω n! (3ωw / 4)²ⁿ)).
 */
final class FastWaves {
  /** A phase counts as a wave from this change on. In an amplitude, it would raise M by e^this. */
  private static final double SWING = 12;

  /** Past this Λ a window has too many terms, and the turns are followed one by one. */
  private static final double DEEPEST = 400;

  /** What is left out is e^this below the accuracy of a wave's own size, A / ω. */
  private static final double LOG_MARGIN = 4;

  /** An amplitude may be e^this larger off the axis, or else a shorter span will do better. */
  private static final double LOG_GROWTH = 2 * SWING;

  private final Examiner examiner;
  private final Span span;
  private final double depth;

  /** Creates one that aims at a relative accuracy of e^−depth. */
  FastWaves(Examiner examiner, Span span, double depth) {
    this.examiner = examiner;
    this.span = span;
    this.depth = depth + LOG_MARGIN;
  }

  /** Returns the least phase for which Y = 2Λ / ω stays within the span's discs. */
  private static double leastPhase(double fall) {
    return 2 * fall / Span.OFF_AXIS;
  }

  /** Returns the pieces of a branch, if it has a wave that is fast and steady here. */
  Optional<List<Piece>> pieces(Node branch) {
    Place place = new Place(span.bounds());
    examiner
        .sampler()
        .countEnclosures(2 * examiner.sampler().integrand().outline().phases().size());
    if (examiner.sampler().integrand().outline().phases().stream()
        .noneMatch(phase -> place.turns(phase) > leastPhase(depth))) {
      return Optional.empty();
    }
    WaveSum sum = new WaveSum(branch, place);
    examiner.sampler().countOperations(sum.work());
    // Hankel's expansion is cut off at a double's rounding.
    if (!sum.exists()
        || !sum.holds()
        || (!sum.isExact() && depth > LOG_MARGIN - Math.log(EPSILON))) {
      return Optional.empty();
    }
    List<Piece> pieces = new ArrayList<>();
    List<Node> slow = new ArrayList<>();
    for (WaveSum.Wave wave : sum.waves()) {
      windowed(wave, sum.isExact()).ifPresentOrElse(pieces::addAll, () -> slow.add(wave.formula()));
    }
    if (pieces.isEmpty()) {
      return Optional.empty();
    }
    sum.mean().ifPresent(slow::add);
    slow.forEach(term -> pieces.addAll(examiner.of(term).examine(span)));
    return Optional.of(pieces);
  }

  private Optional<List<Piece>> windowed(WaveSum.Wave wave, boolean isExact) {
    double omega = span.leastSlope(wave.phase());
    double logLargest = Double.NEGATIVE_INFINITY;
    double logTypical = Double.NEGATIVE_INFINITY;
    for (Node amplitude : wave.amplitudes()) {
      Disc disc = span.disc(false, 2).image(amplitude);
      logLargest = Elementary.logSum(logLargest, disc.logLargest());
      logTypical = Math.max(logTypical, disc.logTypical());
    }
    double growth = Math.max(0, logLargest - logTypical);
    double phase = omega * span.length();
    double fall = depth + growth + Math.log(phase);
    if (!(growth < LOG_GROWTH && phase > Math.max(1, leastPhase(fall)) && fall < DEEPEST)) {
      return Optional.empty();
    }
    Taper window = Taper.of(fall, depth + growth);
    double w = Math.sqrt(8 * fall) / omega;
    Span first = span.between(span.near(), span.near() + w * window.reach);
    Span last = span.between(span.far() - w * window.reach, span.far());
    if (examiner.sampler().integrand().isNarrow(last.between(span.far() - w, span.far()))) {
      return Optional.empty();
    }
    // Raising the factors 6 and 3 by one each covers the rounding of all these numbers.
    double leftOut =
        Elementary.logSum(Math.log(7 * span.length()) - fall, Math.log(4 / omega) + window.logSide);
    Examiner ofWave = examiner.of(wave.formula());
    Basis basis = isExact ? Basis.ofBound(ofWave.sampler().integrand()) : Basis.WINDOWED;
    List<Piece> pieces =
        new ArrayList<>(List.of(Piece.bounded(span, logLargest + leftOut, basis, null)));
    pieces.addAll(
        examiner.of(wave.formula().times(window.at(from(span.near(), w)))).examine(first));
    pieces.addAll(examiner.of(wave.formula().times(window.at(from(span.far(), w)))).examine(last));
    return Optional.of(pieces);
  }

  /** Returns s / w, but for its sign. */
  private Node from(double end, double w) {
    Node origin = span.anchor().formula().plus(Node.of(span.direction() * end));
    return Node.x().minus(Rewriting.folded(origin)).over(Node.of(w));
  }

  /**
   * The shape of G.
   *
   * @param terms n
   * @param logSide the logarithm of (2n)! / (n! (3ωw / 4)²ⁿ)
   * @param reach the s / w at which it is cut off
   */
  private record Taper(int terms, double logSide, double reach) {
    /** Returns the one for a Λ whose sides are below e^−depth, which they are by n = 9Λ / 8. */
    static Taper of(double fall, double depth) {
      int n = 0;
      double logSide = 0;
      while (logSide > -depth) {
        logSide += Math.log((4 * ++n - 2) / (4.5 * fall));
      }
      // By Chernoff's bound, G ≤ e^−u (eu / n)ⁿ. One step more covers the rounding of the cut.
      double u = fall;
      while (u - n * (1 + Math.log(u / n)) < fall || u < n) {
        u++;
      }
      return new Taper(n, logSide, Math.sqrt(u + 1));
    }

    Node at(Node ratio) {
      Node u = new Node.WholePower(ratio, 2);
      Node sum = Node.ONE;
      for (int k = terms - 1; k > 0; k--) {
        sum = Node.ONE.plus(sum.times(u).over(Node.of(k)));
      }
      return Builtin.EXP.of(u.negated()).times(sum);
    }
  }

  private record Place(Bounds x) implements WaveSum.Place {
    double turns(Node phase) {
      Bounds all = x.image(phase);
      return all.high().minus(all.low()).doubleValue();
    }

    @Override
    public boolean swings(Node phase) {
      return turns(phase) > SWING;
    }

    @Override
    public boolean isAbove(Node formula, double level) {
      return x.image(formula).low().doubleValue() > level;
    }

    /** A branch has no choice left whose side is known. */
    @Override
    public int side(Node formula) {
      return 0;
    }
  }
}
