/**
 * The one adaptive engine. An {@link io.github.nearquad.quadrature.pieces.Examiner} cuts a function
 * into pieces, each with its error and its next step. Integrals, transforms and weights read those
 * pieces, and differ only in which of them they have refined.
 */
@NullMarked
package io.github.nearquad.quadrature.pieces;

import org.jspecify.annotations.NullMarked;
