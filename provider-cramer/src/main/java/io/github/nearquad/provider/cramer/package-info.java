/** Cramer's rule on the preconditioned moment matrix: Denich and Novati's Algorithm 3. */
@NullMarked
package io.github.nearquad.provider.cramer;

import org.jspecify.annotations.NullMarked;
