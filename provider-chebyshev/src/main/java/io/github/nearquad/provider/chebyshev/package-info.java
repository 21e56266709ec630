/** The Chebyshev algorithm: Denich and Novati's Algorithm 1. */
@NullMarked
package io.github.nearquad.provider.chebyshev;

import org.jspecify.annotations.NullMarked;
