/** Where the rows of a file were measured. */
@NullMarked
package io.github.nearquad.survey.internal.places;

import org.jspecify.annotations.NullMarked;
