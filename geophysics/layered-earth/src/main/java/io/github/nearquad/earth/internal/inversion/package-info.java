/** From readings to a model, by regularised least squares on the forward model. */
@NullMarked
package io.github.nearquad.earth.internal.inversion;

import org.jspecify.annotations.NullMarked;
