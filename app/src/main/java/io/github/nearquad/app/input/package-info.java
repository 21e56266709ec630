/** Reads tables as people really save them. */
@NullMarked
package io.github.nearquad.app.input;

import org.jspecify.annotations.NullMarked;
