package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.ball.BigBall;

/** What a piece knows of the function itself, beyond its integral. */
public sealed interface Shape permits Polynomial, Shape.Sum, Shape.End, Shape.Fault, Shape.Unknown {

  /** A bound or a proved sum tells nothing more. */
  enum Unknown implements Shape {
    INSTANCE
  }

  /**
   * An integral with more digits than a piece's own value has, which is then 0.
   *
   * @param value it, with the piece's error as its radius
   */
  record Sum(BigBall value) implements Shape {}

  /**
   * A sliver or a tail.
   *
   * @param power the power of the distance that the function goes as, or NaN if it has none
   * @param drift how far two measurements of that power differ; 0 if a formula's text shows it
   * @param centroid the distance of a sliver's centre of mass, as a share of its length
   */
  record End(double power, double drift, double centroid) implements Shape {}

  /**
   * A span on which the function gives no number.
   *
   * @param x a place where it does not
   * @param value what it gives there: NaN or an infinity
   */
  record Fault(double x, double value) implements Shape {}
}
