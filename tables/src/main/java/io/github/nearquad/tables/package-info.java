/** What the reader and the writer of tables share. */
@NullMarked
package io.github.nearquad.tables;

import org.jspecify.annotations.NullMarked;
