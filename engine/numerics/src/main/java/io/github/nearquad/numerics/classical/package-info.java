/** The closed forms of the classical weights, at any precision. */
@NullMarked
package io.github.nearquad.numerics.classical;

import org.jspecify.annotations.NullMarked;
