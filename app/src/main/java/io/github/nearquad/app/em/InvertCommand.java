package io.github.nearquad.app.em;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.input.Sheet;
import io.github.nearquad.app.plot.Picture;
import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "invert",
    description = "Fit a layered model to each row of a survey.",
    footer = {
      "  nearquad em invert survey.csv --depths 0.5,1.5 --plot section.png -o models.csv",
      "  nearquad em invert river.csv --depths 0.6 --free-depths --fix layer1=48",
      "  nearquad em invert Hi.dat --depths 0.5 --instrument cmd-mini-explorer --orientation HCP"
    })
final class InvertCommand extends FileCommand {
  private static final Pattern FIX = Pattern.compile("(?i)\\s*layer(\\d{1,4})\\s*=(.*)");

  @Parameters(
      paramLabel = "SURVEY",
      description = "A table of readings, or a CMD instrument's export.")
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
      paramLabel = "layerK=V",
      description = "Hold layer K, from 1 at the top, at V mS/m. May be repeated.")
  private List<String> fixes = new ArrayList<>();

  @Option(
      names = "--smoothing",
      paramLabel = "S",
      description = "The weight on steps between layers. Default: ${DEFAULT-VALUE}.")
  private double smoothing = Inversion.DEFAULT_SMOOTHING;

  @Option(
      names = "--calibration",
      paramLabel = "F-0m|F-1m",
      description = "Undo the maker's scaling of the readings.")
  private @Nullable String calibration;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw the section, as a PNG.")
  private @Nullable Path plot;

  @Override
  protected int run() throws IOException {
    try (Picture picture = Picture.at(plot);
        Sheet sheet = Sheet.open(file, SurveyColumns::isKnown, SurveyColumns.EXPECTED)) {
      SurveyColumns readings = new SurveyColumns(sheet.header(), coilOptions, calibration());
      InvertJob job =
          new InvertJob(sheet, readings, inversion(readings.coils()), depths.length + 1);
      int status = stream(file, sheet, job);
      job.summarise(terminal());
      picture.draw(job.section()::draw, terminal());
      return status;
    }
  }

  private Calibration calibration() {
    return switch (calibration == null ? "none" : Ascii.toLowerCase(calibration)) {
      case "none" -> Calibration.NONE;
      case "f-0m" -> Calibration.F_0M;
      case "f-1m" -> Calibration.F_1M;
      default ->
          throw new InvalidInputException(
              "unknown calibration '" + calibration + "'; known: F-0m, F-1m");
    };
  }

  private Inversion inversion(List<Coil> coils) {
    Inversion inversion = Inversion.of(Instrument.of(coils), depths).withSmoothing(smoothing);
    Set<Integer> fixed = new HashSet<>();
    for (String fix : fixes) {
      Matcher parts = FIX.matcher(fix);
      Double value = parts.matches() ? Doubles.tryParse(parts.group(2).strip()) : null;
      if (value == null || !(value >= 0)) {
        throw new InvalidInputException(
            "--fix " + fix + " is not layerK=V with V from 0 up, such as layer1=48");
      }
      int layer = Integer.parseInt(parts.group(1));
      require(
          layer >= 1 && layer <= depths.length + 1,
          "--fix " + fix + ": the layers are layer1 to layer" + (depths.length + 1));
      require(fixed.add(layer), "--fix names layer" + layer + " twice");
      inversion = inversion.withFixed(layer - 1, value / 1000);
    }
    int unknowns = depths.length + 1 - fixed.size() + (freeDepths ? depths.length : 0);
    if (smoothing == 0 && unknowns > coils.size()) {
      terminal()
          .warn(
              coils.size()
                  + " readings cannot settle "
                  + unknowns
                  + " unknowns without smoothing: many models fit as well");
    }
    return freeDepths ? inversion.withFreeDepths() : inversion;
  }
}
