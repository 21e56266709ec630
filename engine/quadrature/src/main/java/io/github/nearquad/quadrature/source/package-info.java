/**
 * The function that is to be examined, the spans of its range, and the ways to look at it there: by
 * its values, and for a formula by its enclosures.
 */
@NullMarked
package io.github.nearquad.quadrature.source;

import org.jspecify.annotations.NullMarked;
