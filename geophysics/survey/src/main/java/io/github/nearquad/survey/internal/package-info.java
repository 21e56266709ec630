/** What the steps of a survey share. Only the command line sees anything under here. */
@NullMarked
package io.github.nearquad.survey.internal;

import org.jspecify.annotations.NullMarked;
