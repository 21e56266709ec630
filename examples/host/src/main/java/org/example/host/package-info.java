/** A program that embeds nearquad. */
@NullMarked
package org.example.host;

import org.jspecify.annotations.NullMarked;
