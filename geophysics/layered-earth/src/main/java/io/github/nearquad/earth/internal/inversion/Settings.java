package io.github.nearquad.earth.internal.inversion;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is fitted.
 *
 * @param thicknesses the thicknesses, or their starting values
 * @param fixed the known conductivities by layer
 * @param smoothing the weight of the roughness
 * @param lateral the weight of the ties between neighbours; NaN to choose it from the data
 * @param choices what else is asked for
 */
public record Settings(
    List<Double> thicknesses,
    Map<Integer, Double> fixed,
    double smoothing,
    double lateral,
    Set<Choice> choices) {
  /** What an inversion does only if asked to. */
  public enum Choice {
    FREE_DEPTHS,
    SUSCEPTIBILITY,
    SHARP,
    UNCERTAINTY,
    /** The smoothing was given, and so is not chosen along with the lateral weight. */
    OWN_SMOOTHING
  }

  public Settings withFixed(int layer, double conductivity) {
    Map<Integer, Double> more = new HashMap<>(fixed);
    more.put(layer, conductivity);
    return new Settings(thicknesses, Map.copyOf(more), smoothing, lateral, choices);
  }

  public Settings withWeights(double down, double sideways) {
    return new Settings(thicknesses, fixed, down, sideways, choices);
  }

  public Settings with(Choice choice) {
    return new Settings(
        thicknesses,
        fixed,
        smoothing,
        lateral,
        Sets.immutableEnumSet(Sets.union(choices, Set.of(choice))));
  }

  public boolean has(Choice choice) {
    return choices.contains(choice);
  }

  Penalty penalty() {
    return has(Choice.SHARP) ? Penalty.SHARP : Penalty.SMOOTH;
  }
}
