/**
 * What a plugin implements: {@link io.github.nearquad.spi.WeightFunction}, {@link
 * io.github.nearquad.spi.MomentSource}, {@link io.github.nearquad.spi.Preconditioner} and {@link
 * io.github.nearquad.spi.RecurrenceSolver}, each a {@link java.util.ServiceLoader} service.
 */
@NullMarked
package io.github.nearquad.spi;

import org.jspecify.annotations.NullMarked;
