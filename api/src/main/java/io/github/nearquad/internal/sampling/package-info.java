/** Replaces a weight by points that integrate polynomials as it does. */
@NullMarked
package io.github.nearquad.internal.sampling;

import org.jspecify.annotations.NullMarked;
