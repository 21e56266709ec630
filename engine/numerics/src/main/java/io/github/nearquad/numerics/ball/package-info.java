/**
 * Numbers of any precision that carry a bound on their own error, as Arb's do (Johansson, 2017).
 * Every operation encloses its true result, and rests on whole numbers alone.
 */
@NullMarked
package io.github.nearquad.numerics.ball;

import org.jspecify.annotations.NullMarked;
