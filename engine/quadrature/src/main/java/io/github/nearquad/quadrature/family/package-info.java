/**
 * Many integrals at once. Members share their panels for as long as most of them gain from that,
 * and the others go on apart. Each meets the tolerance by its own size.
 */
@NullMarked
package io.github.nearquad.quadrature.family;

import org.jspecify.annotations.NullMarked;
