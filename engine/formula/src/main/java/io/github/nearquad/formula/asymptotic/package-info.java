/**
 * What a formula does on the way to a point or to infinity, where no disc reaches: an enclosure as
 * a power times a short series. It bounds a sliver's or a tail's integral, or shows that there is
 * none.
 */
@NullMarked
package io.github.nearquad.formula.asymptotic;

import org.jspecify.annotations.NullMarked;
