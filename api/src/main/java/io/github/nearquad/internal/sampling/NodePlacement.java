package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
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

  double[] nodes(Polynomial polynomial) {
    Span span = polynomial.span();
    double[] u = new double[polynomial.panel().degree() + 1];
    boolean isOffset = grading.isNone() && !span.isLogarithmic();
    double start = u(span, span.near());
    double length = span.direction() * span.length();
    for (int j = 0; j < u.length; j++) {
      u[j] =
          isOffset ? start + length * polynomial.panel().share(j) : u(span, polynomial.distance(j));
    }
    return u;
  }

  /**
   * Returns the points of pieces in the order of x. A sliver is one point, and a tail is left out.
   */
  Points points(List<Piece> pieces) {
    PointsBuilder points = new PointsBuilder((WeightPartition.DEGREE + 1) * pieces.size());
    double last = Double.NEGATIVE_INFINITY;
    for (Piece piece : pieces) {
      Span span = piece.span();
      if (piece.shape() instanceof Polynomial polynomial && polynomial.largest() > 0) {
        double[] u = nodes(polynomial);
        for (int i = 0; i < u.length; i++) {
          int j = span.direction() > 0 ? i : u.length - 1 - i;
          last = Math.max(last, u[j]);
          double mass = polynomial.panel().weight(j) * Math.max(0, polynomial.values()[0][j]);
          points.addScaled(last, mass, piece.logUnit());
        }
      } else if (piece.shape() instanceof Shape.End end
          && !span.isEndless()
          && piece.value().get(0) > 0) {
        last = Math.max(last, u(span, end.centroid() * span.far()));
        points.addScaled(last, piece.value().get(0), piece.logUnit());
      }
    }
    return points.build();
  }

  /** Returns this with its origin at the mean of some pieces, if that is far from 0. */
  NodePlacement centredOn(List<Piece> pieces) {
    List<Piece> sampled =
        pieces.stream()
            .filter(piece -> piece.shape() instanceof Polynomial && piece.magnitude() > 0)
            .toList();
    double top = sampled.stream().mapToDouble(Piece::logSize).max().orElse(0);
    double mass = 0;
    double mean = 0;
    double squares = 0;
    for (Piece piece : sampled) { // each counts as spread evenly over its span
      Span span = piece.span();
      double share = Math.exp(piece.logSize() - top);
      double step = span.x(span.distance(0)) - mean;
      mass += share;
      mean += share > 0 ? step * (share / mass) : 0;
      squares +=
          share * (step * (span.x(span.distance(0)) - mean) + span.length() * span.length() / 12);
    }
    return grading.isNone() && Math.abs(mean) > FAR * Math.sqrt(squares / mass)
        ? new NodePlacement(grading, mean)
        : this;
  }
}
