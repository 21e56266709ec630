/** What the columns of a survey or a model file mean. */
@NullMarked
package io.github.nearquad.survey.internal.columns;

import org.jspecify.annotations.NullMarked;
