/** Denich and Novati's weight x^α e^(−cx) (J_ν(x) + 1), and its exact moments. */
@NullMarked
package io.github.nearquad.provider.bessel;

import org.jspecify.annotations.NullMarked;
