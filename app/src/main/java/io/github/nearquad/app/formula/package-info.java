/** Formulas in x, as users type them. */
@NullMarked
package io.github.nearquad.app.formula;

import org.jspecify.annotations.NullMarked;
