/** More weights near a classical one, over all three bases, each with its exact moments. */
@NullMarked
package io.github.nearquad.provider.perturbed;

import org.jspecify.annotations.NullMarked;
