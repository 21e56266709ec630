package io.github.nearquad.benchmarks;

import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.special.BesselJ;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** ∫ x^0.1 e^(−0.1x) J_0.9(x) / (1 + x²) dx to 1e-10, by a reused rule and adaptively. */
@State(Scope.Benchmark)
public class IntegralBenchmark {
  private static final double EXACT = 0.383362633079570;
  private static final double TOLERANCE = 1e-10;

  /** The peer gets the shortest range and the order with which it is cheapest at this accuracy. */
  private static final double RANGE = 130;

  private static final int ORDER = 96;

  private final Rule rule = Nearquad.load().weight(RuleBenchmark.WEIGHT).gradedRule(24);

  @Setup
  public void checkAccuracy() {
    for (double value : new double[] {reusedRule(), hipparchusAdaptive()}) {
      if (!(Math.abs(value / EXACT - 1) < TOLERANCE)) {
        throw new IllegalStateException(value + " is not within " + TOLERANCE + " of " + EXACT);
      }
    }
  }

  @Benchmark
  public double reusedRule() {
    return rule.integrate(x -> 1 / (1 + x * x));
  }

  @Benchmark
  public double hipparchusAdaptive() {
    return new IterativeLegendreGaussIntegrator(ORDER, TOLERANCE, 0, 1, 100)
        .integrate(
            1_000_000,
            x -> Math.pow(x, 0.1) * Math.exp(-0.1 * x) * BesselJ.value(0.9, x) / (1 + x * x),
            0,
            RANGE);
  }
}
