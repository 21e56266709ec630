package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.List;

/**
 * Turns pieces into points in the variable of the polynomials.
 *
 * @param grading that variable, if it is not x − origin
 * @param origin where x is measured from
 */
record NodePlacement(Grading grading, double origin) {

  /**
   * A weight more than this many standard deviations from 0 gets an origin of its own, since its
   * nodes would lose a digit.
   */
  private static final double FAR = 8;

  double u(Span span, double distance) {
    if (!grading.isNone()) {
      return grading.u(span.x(distance));
    }
    return origin == 0 ? span.x(distance) : span.exactX(distance).plus(-origin).doubleValue();
  }

  double[] nodes(Span span) {
    LegendrePanel rule = LegendrePanel.longer();
    double[] u = new double[rule.size()];
    boolean offset = grading.isNone() && !span.isLogarithmic();
    double start = u(span, span.near());
    double half = span.direction() * span.length() / 2;
    for (int j = 0; j < u.length; j++) {
      u[j] = offset ? start + half * (1 + rule.node(j)) : u(span, span.distance(rule.node(j)));
    }
    return u;
  }

  Points points(List<Piece> pieces) {
    LegendrePanel rule = LegendrePanel.longer();
    PointsBuilder points =
        new PointsBuilder(
            rule.size() * (int) pieces.stream().filter(Piece.Fitted.class::isInstance).count());
    double last = Double.NEGATIVE_INFINITY;
    for (Piece piece : pieces) {
      Span span = piece.span();
      if (piece instanceof Piece.Fitted fitted) {
        double[] u = nodes(span);
        for (int i = 0; i < u.length; i++) {
          int j = span.direction() > 0 ? i : u.length - 1 - i;
          last = Math.max(last, u[j]);
          points.addScaled(
              last, rule.weight(j) * Math.max(0, fitted.parts()[0][j]), fitted.logUnit());
        }
      } else if (piece instanceof PowerLaw law
          && !span.isEndless()
          && Double.isFinite(law.mass())) {
        last = Math.max(last, u(span, law.centroid()));
        points.addScaled(last, law.mass(), law.logUnit());
      }
    }
    return points.build();
  }

  /** Returns this with its origin at the mean of some pieces, if that is far from 0. */
  NodePlacement centredOn(List<Piece> pieces) {
    double top = Double.NEGATIVE_INFINITY;
    for (Piece piece : pieces) {
      top =
          piece instanceof Piece.Fitted fitted && fitted.largest() > 0
              ? Math.max(top, fitted.logUnit() + Math.log(fitted.largest()))
              : top;
    }
    double mass = 0;
    double mean = 0;
    double squares = 0;
    for (Piece piece : pieces) { // each counts as spread evenly over its span
      if (piece instanceof Piece.Fitted fitted && fitted.largest() > 0) {
        Span span = piece.span();
        double share = Math.exp(fitted.logUnit() + Math.log(fitted.largest()) - top);
        double step = span.x(span.distance(0)) - mean;
        mass += share;
        mean += share > 0 ? step * (share / mass) : 0;
        squares +=
            share * (step * (span.x(span.distance(0)) - mean) + span.length() * span.length() / 12);
      }
    }
    return grading.isNone() && Math.abs(mean) > FAR * Math.sqrt(squares / mass)
        ? new NodePlacement(grading, mean)
        : this;
  }
}
