/**
 * Electromagnetic fields of a magnetic dipole over a layered earth, and their inversion. Start at
 * {@link io.github.nearquad.earth.Instrument}.
 *
 * <p>Units are SI. Fields are quasi-static with time dependence e^(iωt). Everything but a {@link
 * io.github.nearquad.earth.Sounder} may be shared between threads.
 */
@NullMarked
package io.github.nearquad.earth;

import org.jspecify.annotations.NullMarked;
