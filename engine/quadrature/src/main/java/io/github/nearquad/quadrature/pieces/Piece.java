package io.github.nearquad.quadrature.pieces;

/** What is known of a {@link WeightedIntegrand} on a span. */
public sealed interface Piece permits Piece.Bounded, Piece.Fitted, PowerLaw, Piece.Broken {
  Span span();

  /** Returns the logarithm of ∫ |curve − this|, as a bound or an estimate. */
  double logError();

  /** Returns whether refining it can tell more. */
  boolean isOpen();

  /** How far a span has been looked into. */
  enum Look {
    /** Not at all. */
    NONE,
    /** A feature may hide between any samples. */
    ROUGH,
    /** Samples will show all that there is. */
    SMOOTH
  }

  /**
   * A span without samples, which counts as zero.
   *
   * @param depth how often the spans next to its anchor, or to infinity, have been cut
   */
  record Bounded(Span span, double logError, Look look, int depth) implements Piece {
    @Override
    public boolean isOpen() {
      return logError > Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * A polynomial in t for curve × |dx/dt|, in units of e^logUnit.
   *
   * @param parts its real parts at the rule's nodes, and for a complex curve the imaginary
   * @param largest their largest modulus
   * @param deviation how far the polynomial is from the truth
   * @param noise how far rounding alone puts it
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Fitted(
      Span span,
      double[][] parts,
      double logUnit,
      double largest,
      double deviation,
      double noise,
      boolean isOpen,
      int depth)
      implements Piece {
    @Override
    public double logError() {
      return logUnit + Math.log(2 * deviation);
    }

    public double roughness() {
      return deviation == 0 ? 0 : deviation / largest;
    }

    Fitted asNoise() {
      return new Fitted(span, parts, logUnit, largest, deviation, deviation, false, depth);
    }
  }

  /**
   * A span on which the curve cannot be had. Its error is what the values next to the fault have.
   *
   * @param x the place
   * @param value the value there: NaN, infinite, or 0 for underflow
   */
  record Broken(Span span, double logError, double x, double value) implements Piece {
    @Override
    public boolean isOpen() {
      return false;
    }
  }
}
