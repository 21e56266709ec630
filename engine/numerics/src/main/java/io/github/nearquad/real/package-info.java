/**
 * Real numbers at a precision chosen at run time, so that one implementation of an algorithm serves
 * IEEE double and any number of digits.
 */
@NullMarked
package io.github.nearquad.real;

import org.jspecify.annotations.NullMarked;
