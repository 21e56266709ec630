package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A sliver or a tail of an integrand that has a formula in it. The formula's {@link Expansion}
 * encloses its integral, or shows that it diverges.
 */
final class FormulaEnds {
  /** The passes through a formula that an expansion is counted as. */
  private static final int EXPANSION_COST = 20;

  /**
   * An assumption that terms cancel is tried at these shares of a sliver. The smaller shows an
   * offset in the decimals that people type, where a {@link RecentredEnd} has not made it exact.
   */
  private static final double[] CHECKS = {1.0 / 16, 1e-40};

  /** It must hold to this relative error, which is far above that of the values. */
  private static final double SLACK = 1e-9;

  /**
   * With this relative error in plain double, a formula's terms cancel so far that its enclosures
   * say little.
   */
  private static final double CANCELLING = 1e-3;

  private final Examiner examiner;
  private final Sampler sampler;
  private final WeightedIntegrand integrand;
  private final Reader reader;
  private final MeasuredEnds measured;
  private final Span span;

  /** Whether no shorter end can follow. */
  private final boolean isLast;

  FormulaEnds(Examiner examiner, Reader reader, MeasuredEnds measured, Span span, boolean isLast) {
    this.examiner = examiner;
    this.reader = reader;
    this.measured = measured;
    this.span = span;
    this.isLast = isLast;
    sampler = examiner.sampler();
    integrand = sampler.integrand();
  }

  /** Returns the piece. Only the last one may have a next step. */
  Piece piece() {
    if (!integrand.isFormula()) {
      return withCallback();
    }
    Piece piece = ofFormula();
    if (!isLast) {
      return piece;
    }
    // A constant of the formula may put a feature past the last edge, which no measured power
    // shows.
    boolean mayHideMore =
        piece.basis() != Basis.PROVED
            && integrand.outline().largestScale() > Outline.FARTHEST / Outline.HORIZON;
    Optional<Piece.Step> step =
        mayHideMore || (piece.error() < Double.POSITIVE_INFINITY && piece.error() > 0)
            ? inLogarithm()
            : Optional.empty();
    return step.map(next -> mayHideMore ? Piece.pending(span, next) : piece.then(next))
        .orElse(piece);
  }

  private Expansion expand(Node formula, boolean mayAssume) {
    sampler.countEnclosures(EXPANSION_COST);
    return span.expansion(formula, mayAssume);
  }

  /**
   * Takes a bound if there is one that more work can improve, else an assumption that holds, else a
   * measured power.
   */
  private Piece ofFormula() {
    Basis basis = Basis.ofBound(integrand);
    Expansion expansion = expand(integrand.formula(), true);
    Expansion strict = expansion.hasAssumed() ? expand(integrand.formula(), false) : expansion;
    Piece piece = enclosed(strict, strict.isPartial() ? Basis.PARTIAL : basis);
    boolean isBounded = piece.error() < Double.POSITIVE_INFINITY;
    if (piece.basis() == Basis.DIVERGENT
        || (isBounded && !isLast && (!expansion.hasAssumed() || !cancels()))) {
      return piece;
    }
    Piece range =
        span.isEndless()
            ? piece
            : Piece.bounded(
                span,
                integrand.logBound(span),
                span.bounds().image(integrand.formula()).isPartial() ? Basis.PARTIAL : basis,
                null);
    Piece best = isBounded ? piece : range;
    if (!span.isEndless() && !isLast && range.error() < Double.POSITIVE_INFINITY) {
      return best;
    }
    if (expansion.hasAssumed()) {
      Piece assumed = enclosed(expansion, Basis.ASSUMED);
      if ((assumed.logError() < piece.logError() || assumed.basis() == Basis.DIVERGENT)
          && holds(expansion)) {
        return assumed;
      }
    }
    if (expansion.hasWaves() || !(isLast || (cancels() && !maySwitch()))) {
      return best.error() < Double.POSITIVE_INFINITY ? best : piece;
    }
    Piece law = measured.piece(span, isLast);
    return law.logError() < best.logError() || best.error() == Double.POSITIVE_INFINITY
        ? law
        : best;
  }

  /** A tail is not searched for switches, and no power can be measured across one. */
  private boolean maySwitch() {
    return span.isEndless()
        && !integrand.outline().switches().stream().allMatch(u -> expand(u, true).keepsItsSide());
  }

  /** Returns whether plain double has lost the formula's value at the edge. */
  private boolean cancels() {
    Disc point = span.between(span.edge(), span.edge()).disc(false, 0).image(integrand.formula());
    return (!span.isEndless() && span.isBlind())
        || !(point.logLargest() - point.logCentre()
            < CANCELLING + SLACK * Math.abs(point.logCentre()));
  }

  /** Returns whether values in extended precision bear out an expansion that assumes something. */
  private boolean holds(Expansion expansion) {
    for (double share : CHECKS) {
      double distance =
          span.isEndless()
              ? Math.min(Outline.FARTHEST, span.near() / share)
              : Math.max(TINY, span.far() * share);
      SpanValues at = sampler.at(span, integrand.formula(), distance);
      double value = at.components()[0][0];
      double noise = at.noise().get(0);
      if (Double.isFinite(value + noise)
          && !expansion.holds(
              distance, Wide.of(value, noise).times(WideArithmetic.ofLog(at.logUnit())), SLACK)) {
        return false;
      }
    }
    return true;
  }

  private Piece enclosed(Expansion expansion, Basis basis) {
    double extra = span.isEndless() ? 0 : reader.powerAt(span.anchor().value());
    Expansion.Integral integral = expansion.integral(extra);
    Shape shape = reader.onlySums() ? Shape.Unknown.INSTANCE : shape(expansion, integral, extra);
    if (integral.error() == Double.POSITIVE_INFINITY) {
      // A wave may give an integral to a tail that goes as a power.
      boolean diverges =
          integral.diverges()
              && (reader.onlySums() || !span.isEndless() || !Double.isFinite(expansion.power()));
      return Piece.zero(
          span, shape, integral.error(), diverges ? Basis.DIVERGENT : Basis.ROUGH, null);
    }
    // An enclosure that holds 0 is only a bound, and its midpoint may be out of a double's range.
    double value = integral.error() < Math.abs(integral.value()) ? integral.value() : 0;
    double error = value == 0 ? Math.abs(integral.value()) + integral.error() : integral.error();
    return new Piece(
        span,
        shape,
        new Components(value),
        Math.max(0, Math.abs(value) - error),
        error,
        0,
        integral.logUnit(),
        basis,
        null);
  }

  private Shape shape(Expansion expansion, Expansion.Integral integral, double extra) {
    Expansion.Integral moment = span.isEndless() ? integral : expansion.integral(extra + 1);
    double centroid =
        Elementary.timesExp(
            moment.value() / integral.value(), moment.logUnit() - integral.logUnit());
    return new Shape.End(
        expansion.power(), 0, centroid > 0 && centroid < 1 ? centroid : Span.MIDDLE);
  }

  /**
   * Beside a callback, the formulas must hold no surprise. Where they fall faster than any power,
   * they are followed until no value of the callback could make up for that.
   */
  private Piece withCallback() {
    Expansion expansion = expand(integrand.formula(), true);
    Expansion.Integral formulas = expansion.integral(0);
    boolean hasFactor = integrand.logFactor() != null;
    double logBound =
        span.isEndless() && hasFactor
            ? Double.POSITIVE_INFINITY
            : integrand.logBound(span, formulas.logBound());
    Piece bounded = Piece.bounded(span, logBound, Basis.WEIGHTED, null);
    boolean isPower =
        Double.isFinite(expansion.power())
            && (!span.isEndless() || (span.near() >= reader.reach() && !hasFactor));
    if (!isPower && !isLast) {
      return bounded;
    }
    Piece law = measured.piece(span, isLast);
    // Where the formulas have an integral, its enclosure shows how well they are a power.
    if (formulas.error() > 0 && formulas.error() < Double.POSITIVE_INFINITY && !isLast) {
      law = law.widened(Math.min(1, formulas.error() / Math.abs(formulas.value())));
    }
    // That bound allows the callback any double, which says nothing where the law has no integral.
    boolean isLawless = law.error() == Double.POSITIVE_INFINITY && isPower;
    return bounded.logError() < law.logError() && !isLawless ? bounded : law;
  }

  /**
   * Where a formula falls only as a logarithm, the last sliver or tail still matters. In t = |ln d|
   * it is a tail that falls as a power. The rounding of t at the edge is counted.
   */
  private Optional<Piece.Step> inLogarithm() {
    if (!reader.onlySums() || !(span.isEndless() || span.anchor().isZero())) {
      return Optional.empty();
    }
    Node distance = Builtin.EXP.of(span.isEndless() ? Node.x() : Node.x().negated());
    Node step = span.direction() > 0 ? distance : distance.negated();
    Node formula =
        Rewriting.at(
                integrand.formula(),
                span.anchor().isZero() ? step : span.anchor().formula().plus(step))
            .times(distance);
    double t = Math.abs(Math.log(span.edge()));
    Span seam =
        span.between(span.edge() * (1 - 2 * EPSILON * t), span.edge() * (1 + 2 * EPSILON * t));
    if (expand(integrand.formula(), true).hasWaves()
        || !(WideArithmetic.value(formula, Wide.of(t * t * t)).relativeError() < SLACK)) {
      return Optional.empty();
    }
    return Optional.of(
        any ->
            Stream.concat(
                    Stream.of(
                        Piece.bounded(
                            seam, integrand.logBound(seam), Basis.ofBound(integrand), null)),
                    Piece.changed(
                        examiner
                            .of(formula)
                            .examine(new Span(Anchor.ZERO, 1, t, Double.POSITIVE_INFINITY)),
                        piece ->
                            piece.placed(
                                span,
                                u -> span.x(Math.exp(span.isEndless() ? u : -u)),
                                piece.basis()))
                        .stream())
                .toList());
  }
}
