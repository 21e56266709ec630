/** Integrals to a tolerance: by rules where they converge fast, and else piece by piece. */
@NullMarked
package io.github.nearquad.quadrature.integration;

import org.jspecify.annotations.NullMarked;
