package io.github.nearquad.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for one model of the {@link Survey} by a digital filter. */
@State(Scope.Thread)
@OperationsPerInvocation(Survey.MODELS)
public class FilterBenchmark {
  @Param("filters")
  public String folder;

  @Param({"GUPTASARMA_SINGH", "KEY"})
  public Filter filter;

  private final Survey survey = new Survey();
  private Survey.Method scalar;
  private Survey.Method vectorised;
  private Survey.Method merged;

  @Setup
  public void read() throws IOException {
    List<Filter.Tap> taps = filter.taps(Path.of(folder), Survey.METER.coils());
    scalar = new ScalarFilter(taps);
    vectorised = VectorisedFilter.coilByCoil(taps);
    merged = new VectorisedFilter(taps);
  }

  @Benchmark
  public double scalar() {
    return survey.soundAll(scalar);
  }

  @Benchmark
  public double vectorised() {
    return survey.soundAll(vectorised);
  }

  @Benchmark
  public double merged() {
    return survey.soundAll(merged);
  }
}
