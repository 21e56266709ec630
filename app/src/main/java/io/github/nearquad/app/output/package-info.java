/** Tables, files and messages. */
@NullMarked
package io.github.nearquad.app.output;

import org.jspecify.annotations.NullMarked;
