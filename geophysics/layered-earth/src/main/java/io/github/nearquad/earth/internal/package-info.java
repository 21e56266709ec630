/** The limits that the forward model and the inversion share. Nothing under here is exported. */
@NullMarked
package io.github.nearquad.earth.internal;

import org.jspecify.annotations.NullMarked;
