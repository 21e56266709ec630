/**
 * From a conductivity meter's files to models and maps. Start at {@link
 * io.github.nearquad.survey.SurveyReader}.
 */
@NullMarked
package io.github.nearquad.survey;

import org.jspecify.annotations.NullMarked;
