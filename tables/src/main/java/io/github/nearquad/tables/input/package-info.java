/** Reads tables as people really save them. */
@NullMarked
package io.github.nearquad.tables.input;

import org.jspecify.annotations.NullMarked;
