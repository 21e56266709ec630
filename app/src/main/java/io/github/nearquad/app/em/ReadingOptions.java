package io.github.nearquad.app.em;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.survey.internal.columns.ReadingSetup;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a survey's readings are to be taken. */
final class ReadingOptions {
  private static final Pattern NOISE = Pattern.compile("([^%,]+)%\\s*(?:,(.+))?");

  @Mixin private CalibrationOption calibration;

  @Option(names = "--in-phase", description = "Fit the in-phase parts too.")
  private boolean inPhase;

  @Option(
      names = "--noise",
      paramLabel = "P%[,FLOOR]",
      description =
          "The readings' errors, with the floor in the survey's own unit, or else the meter's. Adds chi2.")
  private @Nullable String noise;

  @Option(
      names = "--floor",
      paramLabel = "F",
      description =
          "Readings below F, in the survey's own unit, count for ever less; 0 for none. Default: the meter's.")
  private @Nullable Double floor;

  ReadingSetup setup(boolean needsInPhase) {
    return new ReadingSetup(
        calibration.calibration(),
        inPhase || needsInPhase,
        noise == null ? null : noise(noise),
        floor);
  }

  private static ReadingSetup.Noise noise(String text) {
    Matcher parts = NOISE.matcher(text);
    Double percent = parts.matches() ? Doubles.tryParse(parts.group(1).strip()) : null;
    Double floor =
        percent == null ? null : Doubles.tryParse(requireNonNullElse(parts.group(2), "0").strip());
    if (percent == null || floor == null) {
      throw new InvalidInputException(
          "--noise " + text + " is not P%[,FLOOR], such as 3% or 3%,0.5");
    }
    return new ReadingSetup.Noise(percent / 100, floor);
  }
}
