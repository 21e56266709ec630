/** Spells tables, and writes files whole or not at all. */
@NullMarked
package io.github.nearquad.tables.output;

import org.jspecify.annotations.NullMarked;
