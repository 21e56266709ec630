package io.github.nearquad.benchmarks;

import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Transform;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The order-0 Hankel transform of x e^(−x) at 500 radii, beside a 201-point digital filter. */
@State(Scope.Thread)
public class TransformBenchmark {
  private final Nearquad nearquad = Nearquad.load();
  private final double[] radii =
      IntStream.range(0, 500).mapToDouble(i -> 0.01 * Math.pow(3000, i / 499.0)).toArray();
  private final Transform.Plan plan = nearquad.transform("bessel:nu=0").plan(radii);
  private final double[] nodes = plan.nodes();

  /** The abscissae are those of Key's (2009) filter. Its weights do not change the time. */
  private final double[] base =
      IntStream.range(0, 201).mapToDouble(k -> Math.exp(0.074 * (k - 100))).toArray();

  private final double[] taps = new Random(1).doubles(201).toArray();

  private static double f(double x) {
    return x * Math.exp(-x);
  }

  @Benchmark
  public double[] digitalFilter() {
    double[] values = new double[radii.length];
    for (int i = 0; i < radii.length; i++) {
      double inverse = 1 / radii[i];
      double sum = 0;
      for (int k = 0; k < base.length; k++) {
        sum += f(base[k] * inverse) * taps[k];
      }
      values[i] = sum * inverse;
    }
    return values;
  }

  @Benchmark
  public Spectrum keptPlan() {
    double[] values = new double[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      values[j] = f(nodes[j]);
    }
    return plan.apply(values);
  }

  @Benchmark
  public Spectrum firstCall() {
    return nearquad.transform("bessel:nu=0").of(TransformBenchmark::f, radii);
  }

  @Benchmark
  public Transform.Plan newPlan() {
    return nearquad.transform("bessel:nu=0").plan(radii);
  }
}
