package io.github.nearquad.earth.internal.inversion;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What is fitted.
 *
 * @param thicknesses the thicknesses, or their starting values
 * @param fixed the known conductivities by layer
 * @param fixedDepths the layers whose bottoms are known
 * @param smoothing the weight of the roughness
 * @param lateral the weight of the ties between neighbours; NaN to choose it from the data
 * @param choices what else is asked for
 */
public record Settings(
    List<Double> thicknesses,
    Map<Integer, Double> fixed,
    Set<Integer> fixedDepths,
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
    return new Settings(
        thicknesses,
        Known.with(fixed, layer, conductivity),
        fixedDepths,
        smoothing,
        lateral,
        choices);
  }

  public Settings withFixedDepth(int layer) {
    return new Settings(
        thicknesses,
        fixed,
        Set.copyOf(Sets.union(fixedDepths, Set.of(layer))),
        smoothing,
        lateral,
        choices);
  }

  /** Returns whether the bottom of a layer is no unknown. */
  boolean holdsDepth(int layer) {
    return !has(Choice.FREE_DEPTHS) || fixedDepths.contains(layer);
  }

  /** Returns the unknowns: conductivities by layer, then thicknesses, and last a susceptibility. */
  public int[] unknowns() {
    int layers = thicknesses.size() + 1;
    return IntStream.range(0, 2 * layers)
        .filter(
            p ->
                p < layers
                    ? !fixed.containsKey(p)
                    : p < 2 * layers - 1 ? !holdsDepth(p - layers) : has(Choice.SUSCEPTIBILITY))
        .toArray();
  }

  public Settings withWeights(double down, double sideways) {
    return new Settings(thicknesses, fixed, fixedDepths, down, sideways, choices);
  }

  public Settings with(Choice choice) {
    return new Settings(
        thicknesses,
        fixed,
        fixedDepths,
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
