package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.quadrature.source.Components;
import java.util.function.ToDoubleFunction;

/**
 * What is asked of a result: an error of at most max(relative × |value|, absolute).
 *
 * @param relative the relative tolerance
 * @param absolute the absolute one
 * @param size gives the |value| that counts: the norm, or for a family that of its least member
 */
public record Accuracy(double relative, double absolute, ToDoubleFunction<Components> size) {
  private static final ToDoubleFunction<Components> NORM = Components::norm;

  public Accuracy(double relative, double absolute) {
    this(relative, absolute, NORM);
  }

  /** Returns the error that a value of some size may have. */
  public double allowed(double modulus) {
    return Math.max(absolute, relative * modulus);
  }

  public double allowed(Components value) {
    return allowed(size.applyAsDouble(value));
  }

  public Accuracy times(double share) {
    return new Accuracy(share * relative, share * absolute, size);
  }
}
