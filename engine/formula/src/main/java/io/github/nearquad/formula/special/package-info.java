/**
 * The special functions, one class each, with all that any arithmetic needs to know of it. A new
 * one extends {@link io.github.nearquad.formula.special.SpecialFunction} and gets a name in the
 * syntax.
 */
@NullMarked
package io.github.nearquad.formula.special;

import org.jspecify.annotations.NullMarked;
