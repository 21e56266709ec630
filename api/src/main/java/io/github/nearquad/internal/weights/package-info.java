/**
 * The forms that a weight can take: a kernel, samples, masses at the whole numbers, or moments.
 * Each is a {@link io.github.nearquad.internal.weights.Measure}, and calls on the steps that suit
 * it.
 */
@NullMarked
package io.github.nearquad.internal.weights;

import org.jspecify.annotations.NullMarked;
