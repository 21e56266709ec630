package io.github.nearquad.quadrature.transform;

import io.github.nearquad.formula.tree.Node;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The kernel W(z) of a transform, for z &gt; 0.
 *
 * @param function W
 * @param power p, above −1, such that W is zᵖ times a smooth function that is not 0 at 0
 * @param onset the z from which W is a wave about zero with an angular frequency from 0.85 to 1
 * @param formula W as a formula, if it is one
 */
public record WaveShape(
    DoubleUnaryOperator function, double power, double onset, Optional<Node> formula) {}
