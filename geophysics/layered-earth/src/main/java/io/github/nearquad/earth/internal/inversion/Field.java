package io.github.nearquad.earth.internal.inversion;

import io.github.nearquad.earth.internal.forward.ForwardModel;
import java.util.Arrays;
import java.util.List;

/**
 * Stations that are fitted together.
 *
 * @param model the instrument
 * @param settings what is fitted
 * @param stations their readings
 * @param starts the point at which each starts
 * @param ties which are neighbours
 * @param unit the relative misfit that one standard error counts as, in all of them
 */
record Field(
    ForwardModel model,
    Settings settings,
    List<Readings> stations,
    List<double[]> starts,
    Ties ties,
    double unit) {
  int size() {
    return stations.size();
  }

  Trial newTrial() {
    return new Trial(model, settings);
  }

  Misfit misfit(Trial trial, int station) {
    return new Misfit(trial, stations.get(station), unit);
  }

  Field among(int[] chosen) {
    return new Field(
        model,
        settings,
        Arrays.stream(chosen).mapToObj(stations::get).toList(),
        Arrays.stream(chosen).mapToObj(starts::get).toList(),
        ties.among(chosen),
        unit);
  }
}
