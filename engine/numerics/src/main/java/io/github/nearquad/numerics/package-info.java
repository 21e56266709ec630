/** What every step of the engine shares: how it refuses, its limits, and its proof by two runs. */
@NullMarked
package io.github.nearquad.numerics;

import org.jspecify.annotations.NullMarked;
