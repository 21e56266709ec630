/** Step 4: from the coefficients of a recurrence to the nodes and weights of a rule. */
@NullMarked
package io.github.nearquad.numerics.rules;

import org.jspecify.annotations.NullMarked;
