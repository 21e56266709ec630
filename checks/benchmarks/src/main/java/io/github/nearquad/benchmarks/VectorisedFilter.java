package io.github.nearquad.benchmarks;

import static java.util.stream.Collectors.groupingBy;

import io.github.nearquad.earth.internal.forward.Ground;
import io.github.nearquad.earth.internal.forward.Reflection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A filter on nearquad's own kernel, with all its taps merged into one call. */
final class VectorisedFilter implements Survey.Method {
  private final Ground ground = new Ground();
  private final Reflection reflection = new Reflection();
  private final double omegaMu = Reflection.omegaMu(Survey.METER.coils().get(0).frequency());
  private final double[] wavenumbers;
  private final int[] coils;

  /** For each coil, the places of its taps among the sorted wavenumbers, and their weights. */
  private final int[][] places = new int[Survey.METER.coils().size()][];

  private final double[][] weights = new double[places.length][];

  VectorisedFilter(List<Filter.Tap> taps) {
    List<Filter.Tap> sorted =
        taps.stream().sorted(Comparator.comparingDouble(Filter.Tap::wavenumber)).toList();
    wavenumbers = sorted.stream().mapToDouble(Filter.Tap::wavenumber).toArray();
    coils = taps.stream().mapToInt(Filter.Tap::coil).distinct().toArray();
    Arrays.setAll(
        places,
        c -> IntStream.range(0, sorted.size()).filter(i -> sorted.get(i).coil() == c).toArray());
    Arrays.setAll(
        weights, c -> Arrays.stream(places[c]).mapToDouble(i -> sorted.get(i).weight()).toArray());
  }

  /** Returns the filter as it is usually applied: one call for each coil. */
  static Survey.Method coilByCoil(List<Filter.Tap> taps) {
    VectorisedFilter[] coils =
        taps.stream().collect(groupingBy(Filter.Tap::coil)).values().stream()
            .map(VectorisedFilter::new)
            .toArray(VectorisedFilter[]::new);
    return (conductivities, thicknesses, readings) -> {
      for (VectorisedFilter coil : coils) {
        coil.sound(conductivities, thicknesses, readings);
      }
    };
  }

  @Override
  public void sound(double[] conductivities, double[] thicknesses, double[] readings) {
    reflection.compute(
        wavenumbers, omegaMu, ground.set(conductivities, thicknesses, Ground.NOT_MAGNETIC));
    double[] real = reflection.surface().re;
    double[] imaginary = reflection.surface().im;
    for (int c : coils) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < places[c].length; i++) {
        re += weights[c][i] * real[places[c][i]];
        im += weights[c][i] * imaginary[places[c][i]];
      }
      readings[2 * c] = re;
      readings[2 * c + 1] = im;
    }
  }
}
