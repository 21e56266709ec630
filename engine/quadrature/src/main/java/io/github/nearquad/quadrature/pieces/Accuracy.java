package io.github.nearquad.quadrature.pieces;

/** What is asked of a result: an error of at most max(relative × |value|, absolute). */
public record Accuracy(double relative, double absolute) {
  /** Returns the error that a value of some size may have. */
  public double allowed(double size) {
    return Math.max(absolute, relative * size);
  }

  public Accuracy times(double share) {
    return new Accuracy(share * relative, share * absolute);
  }
}
