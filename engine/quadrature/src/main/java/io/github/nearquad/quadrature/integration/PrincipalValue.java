package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Noise;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Cauchy's principal value as ordinary integrals. Next to the pole c the lower side is folded onto
 * the upper, and in f(x) + f(2c − x) the pole cancels. For a formula that sum is a formula again.
 * The pole of a callback may lie a rounding away from c, so that gets Gauss rules about c, whose
 * nodes keep away from it.
 */
final class PrincipalValue {
  private static final LegendrePanel COARSE = new LegendrePanel(12);

  /**
   * If a singularity is left in the fold, the error is some times the difference of two rules; 1
   * for |x − c|^(−1/2), and 7 for the power −0.9.
   */
  private static final double DIFFERENCES = 8;

  /** The rounding of a weight, a value and their product. */
  private static final double ROUNDING = 3 * EPSILON;

  private final Examiner examiner;
  private final Sampler sampler;
  private final Anchor pole;
  private final double c;

  PrincipalValue(Examiner examiner, Sampler sampler, Anchor pole) {
    this.examiner = examiner;
    this.sampler = sampler;
    this.pole = pole;
    c = pole.value();
  }

  List<Piece> parts(Domain domain) {
    if (!(c > domain.lower() && c < domain.upper())) {
      throw new Refusal.BadInput(
          "the pole of a principal value must lie inside the interval, but "
              + c
              + " is not inside "
              + domain);
    }
    // The fold stops short of other points, and of 0, so that its two sides have doubles of about
    // one spacing.
    double room =
        DoubleStream.concat(DoubleStream.of(0), domain.points().stream().mapToDouble(Anchor::value))
            .map(x -> Math.abs(x - c))
            .filter(d -> d > 0)
            .min()
            .orElseThrow();
    double half = onBothSides(Math.scalb(0.5, Double.isFinite(room) ? Math.getExponent(room) : 0));
    if (half == 0) {
      throw new Refusal.BadInput(
          "the pole at " + c + " is within rounding of a point of the interval");
    }
    Anchor above = Anchor.at(c + half);
    Node f = sampler.integrand().formula();
    boolean isFormula = sampler.integrand().isFormula();
    Anchor below = isFormula ? Anchor.at(mirrored(above.formula())) : Anchor.at(c - half);
    List<Piece> parts =
        new ArrayList<>(
            isFormula
                ? examiner
                    .of(f.plus(Rewriting.at(f, mirrored(Node.x()))))
                    .start(new Domain(List.of(pole, above)))
                : List.of(ofCallback(half, Double.POSITIVE_INFINITY)));
    parts.addAll(
        examiner.start(
            domain.within(new Domain(List.of(Anchor.at(Double.NEGATIVE_INFINITY), below)))));
    parts.addAll(
        examiner.start(
            domain.within(new Domain(List.of(above, Anchor.at(Double.POSITIVE_INFINITY))))));
    return parts;
  }

  private Node mirrored(Node x) {
    return Rewriting.folded(pole.formula().plus(pole.formula()).minus(x));
  }

  /** Returns the nearest distance that leads to a double on both sides of the pole. */
  private double onBothSides(double distance) {
    return (Math.abs(c) + distance) - Math.abs(c);
  }

  /**
   * Returns the stretch within a distance of the pole. Halving ends when it no longer helps a small
   * error, which is then the callback's own noise.
   */
  private Piece ofCallback(double half, double errorBefore) {
    double[][] terms = terms(LegendrePanel.SHORT, half);
    Components value = sums(terms);
    double magnitude = Arrays.stream(terms).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    double error = DIFFERENCES * value.distance(sums(terms(COARSE, half)));
    Span span = new Span(pole, 1, 0, half);
    double inner = onBothSides(half / 2);
    boolean isLast =
        sampler.integrand().isNarrow(span)
            || half < LEAST_MEASURABLE
            || (error > errorBefore && error < Noise.FAINT * magnitude);
    Piece.Step next =
        isLast
            ? null
            : any ->
                Stream.of(
                        List.of(ofCallback(inner, error)),
                        examiner.start(Domain.of(c - half, c - inner)),
                        examiner.start(Domain.of(c + inner, c + half)))
                    .flatMap(List::stream)
                    .toList();
    return Double.isFinite(error)
        ? new Piece(
            span,
            Shape.Unknown.INSTANCE,
            value,
            magnitude,
            error,
            ROUNDING * magnitude,
            0,
            Basis.SAMPLED,
            next)
        : Piece.bounded(span, Double.POSITIVE_INFINITY, Basis.ROUGH, next);
  }

  private static Components sums(double[][] terms) {
    return new Components(
        Arrays.stream(terms).mapToDouble(each -> Arrays.stream(each).sum()).toArray());
  }

  private double[][] terms(LegendrePanel rule, double half) {
    double[] x = new double[rule.size()];
    Arrays.setAll(
        x,
        j ->
            c
                + Math.copySign(
                    onBothSides(half * Math.abs(rule.node(Math.min(j, x.length - 1 - j)))),
                    rule.node(j)));
    double[][] terms = sampler.callbackAt(x);
    for (double[] each : terms) {
      Arrays.setAll(each, j -> half * rule.weight(Math.min(j, x.length - 1 - j)) * each[j]);
    }
    return terms;
  }
}
