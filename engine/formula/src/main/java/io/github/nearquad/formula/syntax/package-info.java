/** From text to a tree. */
@NullMarked
package io.github.nearquad.formula.syntax;

import org.jspecify.annotations.NullMarked;
