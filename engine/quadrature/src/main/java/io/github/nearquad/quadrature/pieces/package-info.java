/**
 * Cuts a function into pieces that are each a polynomial, a power, or provably small. Integrals,
 * transforms and weights all start here, and differ in which pieces they choose to refine.
 */
@NullMarked
package io.github.nearquad.quadrature.pieces;

import org.jspecify.annotations.NullMarked;
