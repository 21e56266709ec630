package io.github.nearquad.app;

import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "paper",
    description = "Recompute Denich and Novati's Table 1 and Figures 1 to 6, as CSV and PNG files.",
    footer = "  nearquad paper --out paper")
final class PaperCommand extends Subcommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path folder;

  @Mixin private PluginOptions plugins;

  @Override
  protected int run() throws IOException {
    require(
        Files.isDirectory(folder) || !Files.exists(folder), "--out " + folder + " is not a folder");
    Paper paper = new Paper(plugins.load(terminal()));
    Files.createDirectories(folder);
    write("table1", List.of("k", "kappa_M", "kappa_Q"), paper.table());
    boolean drawing = true;
    for (int number = 1; number <= Paper.FIGURES; number++) {
      terminal().progress("figure " + number + " of " + Paper.FIGURES);
      List<Chart> charts = paper.figure(number);
      write(
          "figure" + number,
          List.of("panel", "series", charts.get(0).xLabel(), "value"),
          points(charts));
      try (Picture picture =
          Picture.at(drawing ? folder.resolve("figure" + number + ".png") : null)) {
        drawing = picture.draw(() -> Charts.sideBySide(charts), terminal());
      }
    }
    terminal()
        .print(
            "wrote Table 1 and "
                + (drawing ? "" : "the numbers of ")
                + "Figures 1 to 6 to "
                + folder
                + "\n");
    return DONE;
  }

  private void write(String name, List<String> columns, List<List<Cell>> rows) throws IOException {
    try (Destination out = new Destination(terminal(), folder.resolve(name + ".csv"), Format.CSV)) {
      out.table(columns, rows);
    }
  }

  private static List<List<Cell>> points(List<Chart> charts) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Chart chart : charts) {
      for (Series series : chart.series()) {
        for (int i = 0; i < series.values().size(); i++) {
          rows.add(
              List.of(
                  Cell.of(chart.title()),
                  Cell.of(series.name()),
                  Cell.of(series.abscissae().get(i).intValue()),
                  Cell.of(series.values().get(i))));
        }
      }
    }
    return rows;
  }
}
