package io.github.nearquad.benchmarks;

import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A square field of five layers under a DUALEM-421, with 5 % noise: fitted alone, and together. */
@State(Scope.Thread)
public class FieldBenchmark {
  private static final double[] THICKNESSES = {0.5, 0.6, 0.9, 1.2};

  @Param({"10000", "100000"})
  public int n;

  private final Inversion inversion = Inversion.of(Survey.METER, 0.5, 1.1, 2, 3.2);
  private final List<Station> stations = new ArrayList<>();

  @Setup
  public void walk() {
    Random random = new Random(1);
    int side = (int) Math.sqrt(n);
    for (int i = 0; i < n; i++) {
      double x = i % side;
      double y = Math.floorDiv(i, side);
      double[] sigma = new double[THICKNESSES.length + 1];
      Arrays.setAll(
          sigma,
          j -> 0.02 * Math.exp((j == 2 ? 1.2 : 0) + 0.5 * Math.sin(x / 15 + j) * Math.cos(y / 20)));
      double[] noisy =
          Survey.METER.sound(Earth.of(sigma, THICKNESSES)).stream()
              .mapToDouble(ratio -> ratio.imaginary() * (1 + 0.05 * random.nextGaussian()))
              .toArray();
      stations.add(Station.of(noisy).at(x, y));
    }
  }

  @Benchmark
  public FieldFit alone() {
    return inversion.fitAll(stations);
  }

  /** Cross-validation is part of it. */
  @Benchmark
  public FieldFit together() {
    return inversion.withAutomaticLateral().fitAll(stations);
  }
}
