package io.github.nearquad.app.plot;

import java.util.List;

/**
 * One panel of curves.
 *
 * @param title its heading
 * @param xLabel the label of the abscissa
 * @param yLabel the label of the ordinate
 * @param logarithmic whether the ordinate is
 * @param series the curves
 */
public record Chart(
    String title, String xLabel, String yLabel, boolean logarithmic, List<Series> series) {}
