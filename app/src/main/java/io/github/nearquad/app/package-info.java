/** The command line. Its commands and flags are the interface; no class of this module is. */
@NullMarked
package io.github.nearquad.app;

import org.jspecify.annotations.NullMarked;
