package io.github.nearquad.app.em;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import io.github.nearquad.app.Subcommand;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.columns.Coils;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.survey.internal.columns.ReadingSetup;
import io.github.nearquad.survey.internal.columns.SurveyColumns;
import io.github.nearquad.survey.internal.jobs.ModelTable;
import io.github.nearquad.survey.internal.jobs.Stations;
import io.github.nearquad.survey.internal.jobs.Tomogram;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.survey.internal.pictures.Raster;
import io.github.nearquad.survey.internal.pictures.Spot;
import io.github.nearquad.survey.internal.pictures.Spots;
import io.github.nearquad.survey.internal.pictures.View;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Sheet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description =
        "Draw the readings of a survey, or the models of a fit: as a map if the rows cover an area, and else along their line.",
    footer = {
      "  nearquad em plot survey.csv -o readings.png",
      "  nearquad em plot models.csv --map map.png --plot section.png"
    })
final class PlotCommand extends Subcommand {
  /** A curve needs no more points than this. */
  private static final int MAX_POINTS = 4000;

  @Parameters(paramLabel = "FILE", description = "A survey or a model file.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PNG",
      description = "Whichever picture suits. Default: FILE's name, ending in .png.")
  private @Nullable Path output;

  @Option(names = "--map", paramLabel = "PNG", description = "A map of each layer or coil.")
  private @Nullable Path map;

  @Option(
      names = "--plot",
      paramLabel = "PNG",
      description = "The section, or the readings along the line.")
  private @Nullable Path plot;

  @Mixin private RasterOptions rasterOptions;
  @Mixin private CoilOptions coilOptions;
  @Mixin private ViewOptions viewOptions;
  @Mixin private InputOptions input;

  @Override
  protected int run() throws IOException {
    View view = viewOptions.view();
    Path suited =
        output != null || map != null || plot != null || rasterOptions.areGiven()
            ? output
            : file.resolveSibling(MoreFiles.getNameWithoutExtension(file) + ".png");
    try (Picture either = Picture.at(suited);
        Picture area = Picture.at(map);
        Picture line = Picture.at(plot);
        Raster raster = rasterOptions.open()) {
      Spots spots = read();
      raster.write(spots, view, terminal());
      Supplier<BufferedImage> along =
          () -> spots.coils().isEmpty() ? spots.section(view) : profiles(spots, view);
      area.draw(() -> spots.map(view), terminal());
      line.draw(along, terminal());
      if (either.draw(() -> spots.coverAnArea() ? spots.map(view) : along.get(), terminal())
          && output == null) {
        terminal().say("drew " + suited);
      }
    }
    return DONE;
  }

  private Spots read() throws IOException {
    Contents table =
        Sheet.read(
            input.file(file, terminal()),
            name -> Tomogram.isKnown(name) || SurveyColumns.isKnown(name),
            ModelColumns.EXPECTED + ", or " + SurveyColumns.EXPECTED);
    if (ModelColumns.areIn(table.header())) {
      return new ModelTable(Tomogram.asModels(table, terminal()), terminal()).spots();
    }
    Stations stations = new Stations(table, coilOptions.setup(), ReadingSetup.PLAIN);
    stations.coils().warnings().stream()
        .filter(warning -> !warning.equals(Coils.NO_HEIGHT))
        .forEach(terminal()::warn);
    stations.warnOfDummies(table, terminal());
    return stations.spots(table);
  }

  private static BufferedImage profiles(Spots spots, View view) {
    List<Spot> all = spots.alongTheLine();
    List<Spot> shown =
        Lists.transform(Lists.partition(all, 1 + all.size() / MAX_POINTS), group -> group.get(0));
    double[] distances = shown.stream().mapToDouble(Spot::distance).toArray();
    List<Series> curves =
        IntStream.range(0, spots.coils().size())
            .mapToObj(
                c ->
                    Series.of(
                        spots.coils().get(c),
                        distances,
                        shown.stream().mapToDouble(spot -> 1000 * spot.value(c)).toArray()))
            .toList();
    return Charts.sideBySide(
        List.of(
            new Chart(
                "readings",
                spots.distanceLabel(),
                "apparent conductivity (mS/m)",
                false,
                curves,
                false,
                1000 * view.low(),
                1000 * view.high())));
  }
}
