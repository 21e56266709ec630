package io.github.nearquad.app;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Weight;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Show how many digits each solver keeps of alpha_k and beta_k in plain double.",
    footer = "  nearquad compare laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 -n 90 --plot digits.png")
final class CompareCommand extends Subcommand {
  @Mixin private WeightOptions weightOptions;

  @Option(names = "-n", required = true, paramLabel = "N", description = "Compare for k < N.")
  private int n;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw it, as a PNG.")
  private @Nullable Path plot;

  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    Nearquad nearquad = weightOptions.load(terminal());
    Weight weight = weightOptions.weight(nearquad, terminal());
    require(
        weightOptions.file().isEmpty(),
        "no solver works on samples or moments, so there is nothing to compare");

    try (Destination out = output.open(terminal(), Format.TABLE);
        Picture picture = Picture.at(plot)) {
      weight.recurrence(n); // bad input is the command's fault, and not each solver's
      List<Series> columns =
          nearquad.solvers().stream().map(s -> digits(weight, s.name())).toList();
      out.table(
          Stream.concat(Stream.of("k"), columns.stream().map(Series::name)).toList(),
          IntStream.range(0, n).mapToObj(k -> row(k, columns)).toList());
      Chart chart =
          new Chart(weight.toString(), "k", "correct digits in plain double", false, columns);
      picture.draw(() -> Charts.sideBySide(List.of(chart)), terminal());
    }
    return DONE;
  }

  private Series digits(Weight weight, String solver) {
    terminal().progress("running " + solver);
    try {
      double[] digits = weight.withSolver(solver).plainDigits(n);
      return Series.of(
          solver, 0, Arrays.stream(digits).map(d -> Math.floor(10 * d) / 10).toArray());
    } catch (InvalidInputException | AccuracyException e) {
      terminal().warn("no column for " + solver + ": " + e.getMessage());
      return Series.of(solver, 0);
    }
  }

  private static List<Cell> row(int k, List<Series> columns) {
    Stream<Cell> cells =
        columns.stream().map(s -> s.values().isEmpty() ? Cell.EMPTY : Cell.of(s.values().get(k)));
    return Stream.concat(Stream.of(Cell.of(k)), cells).toList();
  }
}
