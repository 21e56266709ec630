/** The Laguerre, Hermite and Jacobi weights, their moments and their preconditioners. */
@NullMarked
package io.github.nearquad.provider.classical;

import org.jspecify.annotations.NullMarked;
