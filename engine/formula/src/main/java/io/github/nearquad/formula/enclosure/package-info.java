/** What a formula can be between points: on an interval, and on a complex disc. */
@NullMarked
package io.github.nearquad.formula.enclosure;

import org.jspecify.annotations.NullMarked;
