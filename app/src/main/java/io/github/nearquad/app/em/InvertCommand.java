package io.github.nearquad.app.em;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.survey.internal.columns.Fixes;
import io.github.nearquad.survey.internal.columns.SurveyColumns;
import io.github.nearquad.survey.internal.jobs.InvertJob;
import io.github.nearquad.survey.internal.jobs.Stations;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.survey.internal.pictures.Raster;
import io.github.nearquad.survey.internal.pictures.Spots;
import io.github.nearquad.survey.internal.pictures.View;
import io.github.nearquad.survey.internal.places.Place;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Sheet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "invert",
    description = "Fit a layered model to each row of a survey.",
    footer = {
      "  nearquad em invert survey.csv --depths 0.5,1.5 --plot section.png -o models.csv",
      "  nearquad em invert field.csv --depths 0.5,1.5 --lateral auto --noise 3%% --map map.png",
      "  nearquad em invert river.csv --depths 0.6 --fix layer1=48,depth1=depth --residuals",
      "  nearquad em invert Hi.dat --depths 0.5 --instrument cmd-mini-explorer --orientation HCP"
    })
final class InvertCommand extends FileCommand {

  @Parameters(paramLabel = "SURVEY", description = "A table of readings, or a meter's own export.")
  private Path file;

  @Option(
      names = "--depths",
      required = true,
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      description = "The bottom of each layer but the last, in m.")
  private double[] depths;

  @Option(names = "--free-depths", description = "Fit the depths too, starting from --depths.")
  private boolean freeDepths;

  @Option(
      names = "--fix",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "layerK=V|depthK=V",
      description =
          "Hold layer K, from 1 at the top, at V mS/m, or its bottom at V m. V may name a column. May be repeated.")
  private List<String> fixes = new ArrayList<>();

  @Option(
      names = "--fit-susceptibility",
      description = "Fit one susceptibility for each row too. Implies --in-phase.")
  private boolean susceptibility;

  @Option(
      names = "--smoothing",
      paramLabel = "S",
      description =
          "The weight on steps between layers. Default: 0.001, or as --lateral auto finds.")
  private @Nullable Double smoothing;

  @Option(
      names = "--lateral",
      paramLabel = "S|auto",
      description = "Fit all rows together, with this weight on steps between neighbours.")
  private @Nullable String lateral;

  @Option(names = "--sharp", description = "Keep real edges, down and sideways.")
  private boolean sharp;

  @Option(
      names = "--uncertainty",
      description = "Add the depth of investigation, and each layer's uncertainty as a factor.")
  private boolean uncertainty;

  @Option(
      names = "--residuals",
      description = "Add each coil's predicted reading and residual, and report its bias.")
  private boolean residuals;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the section, as a PNG.")
  private @Nullable Path plot;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Also draw a map of each layer, as a PNG.")
  private @Nullable Path map;

  @Mixin private RasterOptions rasterOptions;
  @Mixin private ViewOptions viewOptions;
  @Mixin private ReadingOptions readings;

  @Override
  protected int run() throws IOException {
    require(
        !viewOptions.areGiven() || plot != null || map != null || rasterOptions.areGiven(),
        "--colour-range and --max-depth need --plot or --map");
    View view = viewOptions.view();
    try (Picture section = Picture.at(plot);
        Picture layers = Picture.at(map);
        Raster raster = rasterOptions.open();
        Sheet sheet =
            Sheet.open(
                input.file(file, terminal()), SurveyColumns::isKnown, SurveyColumns.EXPECTED)) {
      Stations stations =
          new Stations(sheet.head(), coilOptions.setup(), readings.setup(susceptibility));
      Fixes known = new Fixes(sheet.head(), fixes, depths, freeDepths);
      stations.fix(known);
      Inversion inversion = inversion(known.inversion(stations.instrument()));
      Contents whole = lateral == null ? null : sheet.holdAll();
      InvertJob job = new InvertJob(stations, inversion, whole);
      if (residuals) {
        job.addResiduals();
      }
      Spots spots =
          section.isWanted() || layers.isWanted() || raster.isWanted() ? job.spots() : null;
      if (spots != null && raster.isWanted()) {
        raster.check(spots);
      }
      if (spots != null && layers.isWanted()) {
        spots.requireMappable();
      }
      int status = stream(sheet, stations.coils(), job);
      if (whole != null) {
        report(job.field().orElseThrow(), whole);
      }
      if (spots != null) {
        section.draw(() -> spots.section(view), terminal());
        layers.draw(() -> spots.map(view), terminal());
        raster.write(spots, view, terminal());
      }
      return status;
    }
  }

  private Inversion inversion(Inversion plain) {
    Inversion inversion = smoothing == null ? plain : plain.withSmoothing(smoothing);
    inversion = susceptibility ? inversion.withSusceptibility() : inversion;
    inversion = sharp ? inversion.withSharpEdges() : inversion;
    inversion = uncertainty ? inversion.withUncertainty() : inversion;
    if (lateral == null || isAutomatic()) {
      return lateral == null ? inversion : inversion.withAutomaticLateral();
    }
    Double weight = Doubles.tryParse(lateral);
    if (weight == null) {
      throw new InvalidInputException("--lateral " + lateral + " is neither a number nor auto");
    }
    return inversion.withLateral(weight);
  }

  private boolean isAutomatic() {
    return lateral != null && Ascii.equalsIgnoreCase(lateral, "auto");
  }

  /** Says how the rows were tied together. */
  private void report(FieldFit field, Contents whole) {
    if (field.lateral() == 0 && !isAutomatic()) {
      terminal().say("no rows are tied, so each was fitted alone");
      return;
    }
    String by =
        Positions.in(whole)
            .filter(each -> each.of(whole).stream().anyMatch(Place::isKnown))
            .map(String::valueOf)
            .orElse("their order");
    String chosen =
        "; cross-validation chose --lateral "
            + plain(field.lateral())
            + (smoothing == null ? " --smoothing " + plain(field.smoothing()) : "");
    terminal().say("rows are neighbours by " + by + (isAutomatic() ? chosen : ""));
    if (field.repeated() > 0) {
      terminal()
          .say(
              "repeated positions: "
                  + Messages.count(field.repeated(), "row")
                  + ", each tied to the one that it repeats");
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
