package io.github.nearquad.earth;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What an {@link Inversion} found for a {@link Station}.
 *
 * @param fit the model and its misfit
 * @param chi2 the mean of ((predicted − observed) / error)², if errors are known
 * @param uncertainty what the readings settle, if that was asked for
 */
public record StationFit(Fit fit, OptionalDouble chi2, Optional<Uncertainty> uncertainty) {}
