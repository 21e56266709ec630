/** Sections and maps. */
@NullMarked
package io.github.nearquad.survey.internal.pictures;

import org.jspecify.annotations.NullMarked;
