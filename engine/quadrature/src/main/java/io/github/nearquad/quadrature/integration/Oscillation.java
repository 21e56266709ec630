package io.github.nearquad.quadrature.integration;

import io.github.nearquad.formula.tree.Node;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The factor of a kernel that changes sign.
 *
 * @param function it, from −1 to 1
 * @param frequency its angular frequency, or 0 if that is not known
 * @param powerAt the power of the distance that it has at an x; 0 but at the ends of its range
 * @param formula gives it as a formula, if it is one
 * @param roughFactor the part of the envelope that may have features
 */
public record Oscillation(
    DoubleUnaryOperator function,
    double frequency,
    DoubleUnaryOperator powerAt,
    Supplier<Optional<Node>> formula,
    Node roughFactor) {
  double at(double x) {
    return function.applyAsDouble(x);
  }
}
