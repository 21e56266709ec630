/** The commercial instruments. */
@NullMarked
package io.github.nearquad.earth.internal.meters;

import org.jspecify.annotations.NullMarked;
