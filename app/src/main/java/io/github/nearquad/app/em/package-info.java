/** The commands for electromagnetic fields, and the layouts of their files. */
@NullMarked
package io.github.nearquad.app.em;

import org.jspecify.annotations.NullMarked;
