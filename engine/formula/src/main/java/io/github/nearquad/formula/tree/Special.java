package io.github.nearquad.formula.tree;

/**
 * A function of one argument that is not made of an {@link Arithmetic}'s own operations. Each
 * arithmetic has an interface through which such a function tells what it knows, and takes it for
 * unknown without that.
 */
public interface Special {
  /** Returns whether this oscillates without end as its argument grows. */
  boolean isWave();

  /** Returns whether this may be singular where its argument is 0. */
  boolean isSingularAtZero();

  /** Returns whether the errors of its values in double are proved, and not only measured. */
  boolean isCertified();

  /** Returns the same function with proved errors, if it has those. They take longer. */
  Special certified();

  /** Returns the formula that applies this function. */
  default Node of(Node argument) {
    return new Node.Apply(this, argument);
  }
}
