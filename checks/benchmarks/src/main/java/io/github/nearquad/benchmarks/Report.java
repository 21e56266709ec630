package io.github.nearquad.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks, and prints each time as a ratio to its baseline's in the same run. */
public final class Report {
  private static final String USAGE =
      "usage: java -jar benchmarks.jar [all|sweep|large|rule|integral|race|transform|field|earth [FILTER_FOLDER]]";

  private Report() {}

  /** Runs one group, or all. The filters need the folder of their files. */
  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    String group = args.length == 0 ? "all" : args[0];
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(3)
            .warmupIterations(4)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(4)
            .measurementTime(TimeValue.seconds(1))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    switch (group) {
      case "all" ->
          options
              .include("(Sweep|Rule|Integral|Transform|Sounding)Benchmark")
              .exclude("largeJacobi");
      case "sweep" -> options.include("SweepBenchmark").exclude("largeJacobi");
      case "large" -> once(options.include("largeJacobi").jvmArgsAppend("-Xmx256m"));
      case "field" -> once(options.include("FieldBenchmark").jvmArgsAppend("-Xmx1g"));
      case "race" -> {
        Race.run(options.forks(1).warmupIterations(3).measurementIterations(2));
        return;
      }
      case "transform" -> options.include("TransformBenchmark");
      case "rule" -> options.include("RuleBenchmark");
      case "integral" -> options.include("IntegralBenchmark");
      case "earth" -> options.include("SoundingBenchmark");
      default -> {
        System.err.println(USAGE);
        System.exit(2);
      }
    }
    List<String> errors = List.of();
    if (args.length > 1 && group.matches("all|earth")) {
      errors = errors(Path.of(args[1]));
      options.include("FilterBenchmark").param("folder", args[1]);
    }
    Map<String, RunResult> results = new TreeMap<>();
    new Runner(options.build())
        .run()
        .forEach(result -> results.put(label(result.getParams()), result));
    System.out.printf(
        "%n%-30s %14s %12s %12s %10s%n", "benchmark", "us", "error", "bytes", "ratio");
    results.forEach(
        (label, result) -> print(label, result, results.getOrDefault(baseline(label), result)));
    errors.forEach(System.out::println);
  }

  /** Times whole calls, for those that last seconds. */
  private static void once(ChainedOptionsBuilder options) {
    options.mode(Mode.SingleShotTime).forks(1).warmupIterations(1).measurementIterations(3);
  }

  private static String label(BenchmarkParams params) {
    String method = params.getBenchmark().replaceFirst(".*\\.", "");
    return Stream.of("n", "filter")
        .map(params::getParam)
        .filter(Objects::nonNull)
        .map(value -> " " + value)
        .collect(joining("", method, ""));
  }

  private static String baseline(String label) {
    return label
        .replace("hipparchusEigen", "rule")
        .replace("hipparchusAdaptive", "reusedRule")
        .replaceFirst("laguerre|jacobi|hermite|bessel", "textbook")
        .replace("firstIntegral", "textbook 20")
        .replace("ownWeight", "plainStieltjes")
        .replace("largeJacobi 1000000", "largeJacobi 100000")
        .replaceFirst("keptPlan|firstCall|newPlan", "digitalFilter")
        .replace("together", "alone")
        .replaceFirst(
            "(scalar|vectorised|merged|derivatives|inversion|magnetic|height).*", "forward");
  }

  private static void print(String label, RunResult run, RunResult baseline) {
    Result<?> time = run.getPrimaryResult();
    Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
    System.out.printf(
        Locale.ROOT,
        "%-30s %14.3f %12.3f %12.1f %10.2f%n",
        label,
        time.getScore(),
        time.getScoreError(),
        bytes == null ? Double.NaN : bytes.getScore(),
        time.getScore() / baseline.getPrimaryResult().getScore());
  }

  private static List<String> errors(Path folder) throws IOException {
    Map<String, Survey.Method> methods = new LinkedHashMap<>();
    methods.put("forward", Survey.METER.newSounder()::sound);
    for (Filter filter : Filter.values()) {
      List<Filter.Tap> taps = filter.taps(folder, Survey.METER.coils());
      methods.put("scalar " + filter, new ScalarFilter(taps));
      methods.put("vectorised " + filter, VectorisedFilter.coilByCoil(taps));
      methods.put("merged " + filter, new VectorisedFilter(taps));
    }
    return methods.entrySet().stream()
        .map(
            e ->
                String.format(
                    Locale.ROOT,
                    "worst error of %s: %.1e",
                    e.getKey(),
                    new Survey().worstError(e.getValue())))
        .toList();
  }
}
