/**
 * Gauss rules for weights near a classical one. Start at {@link io.github.nearquad.Nearquad}.
 *
 * <p>Every public type is immutable and safe to share between threads. Nothing here prints or
 * starts a thread.
 */
@NullMarked
package io.github.nearquad;

import org.jspecify.annotations.NullMarked;
