package io.github.nearquad.benchmarks;

import io.github.nearquad.Complex;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Sounder;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for one model of the {@link Survey}: its readings, their derivatives, its inversion. */
@State(Scope.Thread)
@OperationsPerInvocation(Survey.MODELS)
public class SoundingBenchmark {
  private final Survey survey = new Survey();
  private final Sounder sounder = Survey.METER.newSounder();
  private final double[][] derivatives = new double[5][2 * Survey.METER.coils().size()];
  private final Survey.Method plain = sounder::sound;
  private final Survey.Method withDerivatives =
      (sigma, h, readings) -> sounder.sound(sigma, h, readings, derivatives);
  private final double[] susceptibilities = {2e-3, 3e-4, 0.02};
  private final Survey.Method magnetic =
      (sigma, h, readings) -> sounder.soundMagnetic(sigma, h, susceptibilities, readings);
  private final double[] heights = new Random(2).doubles(Survey.MODELS, 0.1, 2).toArray();
  private int row;
  private final Survey.Method raised =
      (sigma, h, readings) ->
          sounder.moveTo(heights[row++ & (Survey.MODELS - 1)]).sound(sigma, h, readings);
  private final Inversion inversion = Inversion.of(Survey.METER, 0.5, 1.5);
  private final double[][] observed = new double[Survey.MODELS][];

  /** The true depths are not those of the fit, so no fit is perfect. */
  @Setup
  public void observe() {
    Arrays.setAll(
        observed,
        m ->
            Survey.METER.sound(Earth.of(survey.conductivities[m], survey.thicknesses[m])).stream()
                .mapToDouble(Complex::imaginary)
                .toArray());
  }

  @Benchmark
  public double forward() {
    return survey.soundAll(plain);
  }

  @Benchmark
  public double derivatives() {
    return survey.soundAll(withDerivatives);
  }

  @Benchmark
  public double magneticGround() {
    return survey.soundAll(magnetic);
  }

  @Benchmark
  public double heightForEachRow() {
    return survey.soundAll(raised);
  }

  @Benchmark
  public double inversion() {
    return Arrays.stream(observed)
        .mapToDouble(readings -> inversion.fit(readings).orElseThrow().misfitPercent())
        .sum();
  }
}
