/** A formula's value at a point, with as many digits as its running error calls for. */
@NullMarked
package io.github.nearquad.formula.arithmetic;

import org.jspecify.annotations.NullMarked;
