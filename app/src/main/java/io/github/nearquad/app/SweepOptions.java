package io.github.nearquad.app;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import io.github.nearquad.Family;
import io.github.nearquad.Integrals;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.Terminal;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that take an integral for every combination of some parameters' values. */
final class SweepOptions {
  /** The documented limit. Rows stream, so it only keeps a mistyped sweep from running for days. */
  private static final int MAX_ROWS = 10_000_000;

  /** A picture keeps its values, and shows no more than so many. */
  private static final int MAX_PLOTTED = 100_000;

  /** More curves cannot be told apart. */
  private static final int MAX_CURVES = 12;

  /** One task takes at most so many rows, which is several groups of members. */
  private static final int MOST_IN_A_CHUNK = 2048;

  /** A short sweep is cut into about so many chunks, so that slow rows use every core. */
  private static final int FEWEST_CHUNKS = 16;

  @Option(
      names = "--with",
      paramLabel = "NAME=LIST|A:B:N",
      description =
          "Take a row for each value of a parameter in the formula, an end or the weight. Several give every combination.")
  private List<String> with = new ArrayList<>();

  @Option(names = "--log", description = "Space each A:B:N of --with evenly in its logarithm.")
  private boolean logarithmic;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "With --with: also draw the values, as a PNG.")
  private @Nullable Path plot;

  private final List<String> names = new ArrayList<>();
  private final List<double[]> axes = new ArrayList<>();
  private int rows = 1;

  /** Some rows, spelled. */
  private record Chunk(int from, Integrals integrals, String text) {}

  /** Reads the options, and returns whether there is a sweep. */
  boolean read() {
    Subcommand.require(
        !with.isEmpty() || (plot == null && !logarithmic), "--plot and --log need --with");
    for (String option : with) {
      List<String> parts = Splitter.on('=').trimResults().limit(2).splitToList(option);
      Subcommand.require(
          parts.size() == 2, "--with takes NAME=LIST or NAME=A:B:N, not '" + option + "'");
      Subcommand.require(
          !IntegralCells.names(true).contains(parts.get(0)),
          "'" + parts.get(0) + "' is a column of the result, and cannot name a parameter");
      double[] axis = Grid.parse("--with", parts.get(1), logarithmic);
      Subcommand.require(
          (long) rows * axis.length <= MAX_ROWS,
          "--with gives more than " + MAX_ROWS + " combinations, which is the limit");
      rows *= axis.length;
      names.add(parts.get(0));
      axes.add(axis);
    }
    Subcommand.require(
        plot == null || (rows <= MAX_PLOTTED && rows / axes.get(longest()).length <= MAX_CURVES),
        "--plot draws up to " + MAX_CURVES + " curves and " + MAX_PLOTTED + " values");
    return !with.isEmpty();
  }

  Set<String> names() {
    return Set.copyOf(names);
  }

  /** The last parameter changes fastest. */
  private double value(int axis, int row) {
    int rest = row;
    for (int later = axes.size() - 1; later > axis; later--) {
      rest /= axes.get(later).length;
    }
    return axes.get(axis)[rest % axes.get(axis).length];
  }

  private String label(int row, int leftOut) {
    return IntStream.range(0, axes.size())
        .filter(axis -> axis != leftOut)
        .mapToObj(axis -> names.get(axis) + " = " + value(axis, row))
        .collect(joining(", "));
  }

  /** Writes every row, and returns what to say of those that fall short, if any do. */
  Optional<String> write(
      Supplier<Family> family, boolean prove, String title, Destination out, Terminal terminal)
      throws IOException {
    Layout layout =
        out.format()
            .layout(
                ImmutableList.copyOf(Iterables.concat(names, IntegralCells.names(prove))),
                List.of());
    int size = Math.min(MOST_IN_A_CHUNK, (rows + FEWEST_CHUNKS - 1) / FEWEST_CHUNKS);
    int window = size * 2 * Runtime.getRuntime().availableProcessors();
    double[] plotted = new double[plot == null ? 0 : rows];
    int failed = 0;
    String first = "";
    // A fault in the terms shows before anything is written.
    given(family.get(), 0, 0).integrate().warnings().forEach(terminal::warn);
    try (Picture picture = Picture.at(plot)) {
      for (int start = 0; start < rows; start += window) {
        terminal.progress("integrating row " + (start + 1) + " of " + rows);
        int end = Math.min(rows, start + window);
        List<Chunk> chunks =
            IntStream.iterate(start, from -> from < end, from -> from + size)
                .boxed()
                .toList()
                .parallelStream()
                .map(from -> chunk(family.get(), from, Math.min(end, from + size), prove, layout))
                .toList();
        out.write(start == 0 ? layout.head() : "");
        for (Chunk chunk : chunks) {
          out.write(chunk.text);
          boolean[] good = prove ? chunk.integrals.proved() : chunk.integrals.converged();
          for (int k = 0; k < good.length; k++) {
            if (!good[k] && failed++ == 0) {
              first = label(chunk.from + k, -1) + ": " + chunk.integrals.caveat(k).orElse("");
            }
            if (plot != null) {
              plotted[chunk.from + k] =
                  chunk.integrals.get(k).converged() ? chunk.integrals.get(k).value() : Double.NaN;
            }
          }
        }
      }
      out.finish(layout.tail());
      picture.draw(() -> Charts.sideBySide(List.of(chart(title, plotted))), terminal);
    }
    return failed == 0
        ? Optional.empty()
        : Optional.of(
            "not %s in %s of %s rows; the first has %s"
                .formatted(prove ? "proved" : "converged", failed, rows, first));
  }

  private Family given(Family family, int from, int to) {
    for (int axis = 0; axis < axes.size(); axis++) {
      int own = axis;
      family.with(
          names.get(axis), IntStream.range(from, to).mapToDouble(row -> value(own, row)).toArray());
    }
    return family;
  }

  private Chunk chunk(Family family, int from, int to, boolean prove, Layout layout) {
    Integrals integrals = given(family, from, to).integrate();
    List<List<Cell>> cells = new ArrayList<>();
    for (int row = from; row < to; row++) {
      List<Cell> line = new ArrayList<>();
      for (int axis = 0; axis < axes.size(); axis++) {
        line.add(Cell.of(value(axis, row)));
      }
      line.addAll(IntegralCells.row(integrals.get(row - from), prove));
      cells.add(line);
    }
    return new Chunk(from, integrals, layout.rows(cells, from == 0));
  }

  private int longest() {
    return IntStream.range(0, axes.size())
        .boxed()
        .max(Comparator.comparingInt(axis -> axes.get(axis).length))
        .orElseThrow();
  }

  /**
   * The parameter with the most values is the abscissa, and each combination of the others a curve.
   */
  private Chart chart(String title, double[] values) {
    int along = longest();
    Map<String, List<Integer>> curves = new LinkedHashMap<>();
    for (int row = 0; row < rows; row++) {
      curves.computeIfAbsent(label(row, along), any -> new ArrayList<>()).add(row);
    }
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, own) -> {
          own.sort(Comparator.comparingDouble(row -> value(along, row)));
          series.add(
              Series.of(
                  name.isEmpty() ? "integral" : name,
                  own.stream().mapToDouble(row -> value(along, row)).toArray(),
                  own.stream().mapToDouble(row -> values[row]).toArray()));
        });
    return new Chart(
        Ascii.truncate(title, 60, "..."),
        names.get(along),
        "integral",
        false,
        series,
        logarithmic && Doubles.min(axes.get(along)) > 0);
  }
}
