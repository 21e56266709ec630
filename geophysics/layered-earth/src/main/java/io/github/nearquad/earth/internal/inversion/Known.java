package io.github.nearquad.earth.internal.inversion;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;

/**
 * What the user knows at one station, beside its readings.
 *
 * @param floors of each coil's quadrature; none, or NaN, leaves it to {@link Floors}
 * @param conductivities by layer, in the place of those that the inversion holds
 * @param depths the same for the bottoms of layers
 */
public record Known(
    List<Double> floors, Map<Integer, Double> conductivities, Map<Integer, Double> depths) {
  static final Known NOTHING = new Known(List.of(), Map.of(), Map.of());

  public Known withConductivity(int layer, double conductivity) {
    return new Known(floors, with(conductivities, layer, conductivity), depths);
  }

  public Known withDepth(int layer, double depth) {
    return new Known(floors, conductivities, with(depths, layer, depth));
  }

  double floor(int coil) {
    return floors.isEmpty() ? Double.NaN : floors.get(coil);
  }

  static Map<Integer, Double> with(Map<Integer, Double> values, int layer, double value) {
    return ImmutableMap.<Integer, Double>builder()
        .putAll(values)
        .put(layer, value)
        .buildKeepingLast();
  }
}
