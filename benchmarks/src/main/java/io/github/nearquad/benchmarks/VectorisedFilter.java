package io.github.nearquad.benchmarks;

import io.github.nearquad.earth.ReflectionProbe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A filter on nearquad's own kernel, with the taps of all coils in one call. */
final class VectorisedFilter implements Survey.Method {
  private final ReflectionProbe probe;

  /** For each coil, the places of its taps among the sorted wavenumbers, and their weights. */
  private final int[][] places = new int[Survey.METER.coils().size()][];

  private final double[][] weights = new double[places.length][];

  VectorisedFilter(List<Filter.Tap> taps) {
    List<Filter.Tap> sorted =
        taps.stream().sorted(Comparator.comparingDouble(Filter.Tap::wavenumber)).toList();
    probe =
        new ReflectionProbe(
            Survey.METER.coils().get(0).frequency(),
            sorted.stream().mapToDouble(Filter.Tap::wavenumber).toArray());
    Arrays.setAll(
        places,
        c -> IntStream.range(0, sorted.size()).filter(i -> sorted.get(i).coil() == c).toArray());
    Arrays.setAll(
        weights, c -> Arrays.stream(places[c]).mapToDouble(i -> sorted.get(i).weight()).toArray());
  }

  @Override
  public void sound(double[] conductivities, double[] thicknesses, double[] readings) {
    probe.compute(conductivities, thicknesses);
    double[] real = probe.real();
    double[] imaginary = probe.imaginary();
    for (int c = 0; c < places.length; c++) {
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
