/**
 * From a model to readings: the reflection term at shared wavenumbers, and its transform for each
 * coil.
 */
@NullMarked
package io.github.nearquad.earth.internal.forward;

import org.jspecify.annotations.NullMarked;
