/** What is done with a file: sounding, fitting, merging and calibrating. */
@NullMarked
package io.github.nearquad.survey.internal.jobs;

import org.jspecify.annotations.NullMarked;
