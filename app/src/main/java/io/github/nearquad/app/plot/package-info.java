/** PNG pictures. */
@NullMarked
package io.github.nearquad.app.plot;

import org.jspecify.annotations.NullMarked;
