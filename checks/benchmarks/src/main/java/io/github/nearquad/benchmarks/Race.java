package io.github.nearquad.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.github.nearquad.Nearquad;
import io.github.nearquad.benchmarks.RaceBenchmark.Case;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * Runs GSL, as a C program of its own, and then {@link RaceBenchmark}. It needs a C compiler and
 * GSL's headers.
 */
final class Race {
  private static final List<String> RUNNERS = List.of("qags", "cquad", "lambda", "formula");

  /** Each runner's result, by case and runner. */
  private final Map<String, Time> times = new HashMap<>();

  private record Time(double micros, int values) {}

  private Race() {}

  static void run(ChainedOptionsBuilder options)
      throws IOException, InterruptedException, RunnerException {
    Race race = new Race();
    race.timePeers();
    for (RunResult run : new Runner(options.include("RaceBenchmark").build()).run()) {
      Case row = Case.valueOf(run.getParams().getParam("row"));
      String runner = run.getParams().getBenchmark().replaceFirst(".*\\.", "");
      int values =
          row.integrate(Nearquad.load(), runner.equals("lambda") ? row.lambda : row.formula, 0)
              .evaluations();
      race.times.put(row + runner, new Time(run.getPrimaryResult().getScore(), values));
    }
    race.print();
  }

  private void timePeers() throws IOException, InterruptedException {
    Path source = Files.createTempFile("race", ".c");
    Path program = Files.createTempFile("race", "");
    try (InputStream text = Objects.requireNonNull(Race.class.getResourceAsStream("race.c"))) {
      Files.copy(text, source, StandardCopyOption.REPLACE_EXISTING);
      output(
          "cc", "-O2", "-o", program.toString(), source.toString(), "-lgsl", "-lgslcblas", "-lm");
      for (String line : output(program.toString()).lines().toList()) {
        List<String> fields = Splitter.on(' ').splitToList(line);
        Case row = Case.valueOf(fields.get(0).toUpperCase(Locale.ROOT));
        if (Math.abs(Double.parseDouble(fields.get(4)) / row.exact - 1) < 1e-9) {
          times.put(
              row + fields.get(1),
              new Time(Double.parseDouble(fields.get(2)), Integer.parseInt(fields.get(3))));
        }
      }
    } finally {
      Files.deleteIfExists(source);
      Files.deleteIfExists(program);
    }
  }

  private static String output(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed; the race needs GSL's headers:\n" + text);
    }
    return text;
  }

  private void print() {
    System.out.printf(
        "%n%-12s%18s%18s%18s%18s%n", "us (values)", "qags", "cquad", "lambda", "formula");
    for (Case row : Case.values()) {
      System.out.printf("%-12s", row);
      for (String runner : RUNNERS) {
        Time time = times.get(row + runner);
        System.out.printf(
            "%18s",
            time == null ? "" : String.format(Locale.ROOT, "%.2f (%d)", time.micros, time.values));
      }
      System.out.println();
    }
    System.out.printf(
        Locale.ROOT,
        "lambda / qags %.2f, lambda / cquad %.2f, formula / qags %.2f, Bessel weights / qags %.2f%n",
        ratio(true, "lambda", "qags"),
        ratio(true, "lambda", "cquad"),
        ratio(true, "formula", "qags"),
        ratio(false, "lambda", "qags"));
  }

  /** Returns the geometric mean of our time over a peer's, where the peer is right. */
  private double ratio(boolean plain, String ours, String peer) {
    return Math.exp(
        Arrays.stream(Case.values())
            .filter(row -> row.isPlain() == plain && times.containsKey(row + peer))
            .mapToDouble(row -> Math.log(micros(row, ours) / micros(row, peer)))
            .average()
            .orElseThrow());
  }

  private double micros(Case row, String runner) {
    return Objects.requireNonNull(times.get(row + runner)).micros;
  }
}
