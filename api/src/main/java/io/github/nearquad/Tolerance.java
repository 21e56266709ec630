package io.github.nearquad;

import io.github.nearquad.quadrature.pieces.Accuracy;

/**
 * The accuracy asked of an integral: an error of at most max(relative × |value|, absolute).
 *
 * @param relative from 0 to below 1
 * @param absolute at least 0; needed for an integral that is zero or nearly so
 */
public record Tolerance(double relative, double absolute) {
  /** A relative tolerance of 1e-10. */
  public static final Tolerance DEFAULT = new Tolerance(1e-10, 0);

  /** Checks the ranges. */
  public Tolerance {
    if (!(relative >= 0 && relative < 1)) {
      throw new InvalidInputException(
          "the relative tolerance " + relative + " is out of range: from 0 to below 1");
    }
    if (!(absolute >= 0 && Double.isFinite(absolute))) {
      throw new InvalidInputException(
          "the absolute tolerance " + absolute + " is out of range: finite and at least 0");
    }
    if (relative == 0 && absolute == 0) {
      throw new InvalidInputException("the relative or the absolute tolerance must be above 0");
    }
  }

  /** Returns a purely relative tolerance. */
  public static Tolerance of(double relative) {
    return new Tolerance(relative, 0);
  }

  Accuracy accuracy() {
    return new Accuracy(relative, absolute);
  }
}
