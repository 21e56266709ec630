/** A formula as a tree, and the operations that any kind of number must have to run through it. */
@NullMarked
package io.github.nearquad.formula.tree;

import org.jspecify.annotations.NullMarked;
