/** The modified Chebyshev algorithm: Denich and Novati's Algorithm 2. */
@NullMarked
package io.github.nearquad.provider.modchebyshev;

import org.jspecify.annotations.NullMarked;
