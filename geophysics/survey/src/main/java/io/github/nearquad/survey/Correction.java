package io.github.nearquad.survey;

import io.github.nearquad.earth.Coil;

/**
 * The least-squares line reference = slope × observed + offset for one coil's apparent
 * conductivity.
 *
 * @param coil the coil
 * @param slope the factor
 * @param offset in S/m
 * @param r2 the squared correlation of the two
 */
public record Correction(Coil coil, double slope, double offset, double r2) {}
