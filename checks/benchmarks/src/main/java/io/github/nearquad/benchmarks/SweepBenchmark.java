package io.github.nearquad.benchmarks;

import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Rules through the public API with new parameters on every call, so that no cache helps. */
@State(Scope.Thread)
public class SweepBenchmark {
  private static final int SPECS = 1024;

  private final Nearquad nearquad = Nearquad.load();
  private final double[] alphas = new Random(1).doubles(SPECS, 0, 2).toArray();
  private final String[] laguerre = new String[SPECS];
  private final String[] jacobi = new String[SPECS];
  private final String[] bessel = new String[SPECS];
  private final Interval unit = Interval.of(0, 1);
  private final Rule fixed = nearquad.weight("jacobi:a=0,b=1").rule(2000);
  private final double[] fixedNodes = fixed.nodes();
  private final double[] fixedWeights = fixed.weights();
  private int call;

  /** The sizes that people use. */
  @State(Scope.Thread)
  public static class Small {
    @Param({"5", "20", "100"})
    public int n;
  }

  /** The sizes that show the growth. */
  @State(Scope.Thread)
  public static class Large {
    @Param({"100000", "1000000"})
    public int n;
  }

  @Setup
  public void spell() {
    Random random = new Random(2);
    Arrays.setAll(laguerre, i -> "laguerre:alpha=" + alphas[i]);
    Arrays.setAll(jacobi, i -> "jacobi:alpha=" + alphas[i] + ",beta=" + 2 * random.nextDouble());
    Arrays.setAll(
        bessel, i -> "laguerre-bessel:nu=" + alphas[i] + ",c=" + (0.1 + 0.9 * random.nextDouble()));
  }

  private int next() {
    return call++ & (SPECS - 1);
  }

  @Benchmark
  public double[][] textbook(Small size) {
    return Textbook.laguerre(size.n, alphas[next()]);
  }

  @Benchmark
  public Rule laguerre(Small size) {
    return nearquad.weight(laguerre[next()]).rule(size.n);
  }

  @Benchmark
  public Rule jacobi(Small size) {
    return nearquad.weight(jacobi[next()]).rule(size.n);
  }

  /** It has no parameter, but {@code rule} has no cache. */
  @Benchmark
  public Rule hermite(Small size) {
    return nearquad.weight("hermite").rule(size.n);
  }

  @Benchmark
  public Rule bessel(Small size) {
    return nearquad.weight(bessel[next()]).rule(size.n);
  }

  @Benchmark
  public Integral<Double> firstIntegral() {
    return nearquad.weight(bessel[next()]).integrate(x -> 1 / (1 + x));
  }

  @Benchmark
  public Rule ownWeight() {
    double alpha = alphas[next()];
    return nearquad.weight(x -> Math.exp(-alpha * x) / (1 + x * x), unit).rule(20);
  }

  @Benchmark
  public double[][] plainStieltjes() {
    double alpha = alphas[next()];
    return Textbook.stieltjes(
        20, x -> Math.exp(-alpha * x) / (1 + x * x), fixedNodes, fixedWeights);
  }

  @Benchmark
  public Rule largeJacobi(Large size) {
    return nearquad.weight(jacobi[next()]).rule(size.n);
  }
}
