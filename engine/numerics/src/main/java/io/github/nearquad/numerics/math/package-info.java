/**
 * Numerical tools that belong to no one step: special functions, sums, windows and wide numbers.
 */
@NullMarked
package io.github.nearquad.numerics.math;

import org.jspecify.annotations.NullMarked;
