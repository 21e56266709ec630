package io.github.nearquad.app.em;

import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Orientation;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Fills in what a coil's name leaves out: from the options, or else by default with a warning. */
final class CoilOptions {
  private static final double DEFAULT_FREQUENCY = 30_000;

  @Option(
      names = "--instrument",
      paramLabel = "NAME",
      description = "cmd-mini-explorer, cmd-explorer, dualem-21, dualem-421, em31 or em34.")
  private @Nullable String instrument;

  @Option(
      names = "--frequency",
      paramLabel = "F",
      description = "In Hz, for coils that state none. Default: 30000.")
  private @Nullable Double frequency;

  @Option(
      names = "--height",
      paramLabel = "H",
      description = "In m, for coils that state none. Default: 0.")
  private @Nullable Double height;

  @Option(
      names = "--orientation",
      paramLabel = "HCP|VCP",
      description = "Take only the coils that are held this way.")
  private @Nullable Orientation orientation;

  private final Set<String> warnings = new LinkedHashSet<>();

  boolean hasInstrument() {
    return instrument != null;
  }

  boolean hasOrientation() {
    return orientation != null;
  }

  boolean takes(Orientation held) {
    return orientation == null || orientation == held;
  }

  /** Returns the coils of the named instrument in the chosen orientation. */
  List<Coil> instrumentCoils() {
    return catalogued().stream()
        .filter(coil -> takes(coil.orientation()))
        .map(
            coil ->
                complete(
                    new CoilName(
                        coil.orientation(),
                        coil.offset(),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        "")))
        .toList();
  }

  Coil complete(CoilName name) {
    List<Coil> catalogued = catalogued();
    warnIfOverruled("--frequency", frequency, name.frequency());
    warnIfOverruled("--height", height, name.height());
    return new Coil(
        name.orientation(),
        name.offset(),
        name.frequency()
            .orElseGet(
                () -> frequency != null ? frequency : frequencyAt(name.offset(), catalogued)),
        name.height()
            .orElseGet(
                () ->
                    height != null
                        ? height
                        : assume(0, "no height is given, so it is 0 m; set it with --height")));
  }

  /** Returns each thing that was assumed or ignored, once. */
  Set<String> warnings() {
    return warnings;
  }

  private List<Coil> catalogued() {
    return instrument == null ? List.of() : Instrument.named(instrument, 0).coils();
  }

  private double frequencyAt(double offset, List<Coil> catalogued) {
    return catalogued.stream()
        .min(Comparator.comparingDouble(coil -> Math.abs(coil.offset() - offset)))
        .map(Coil::frequency)
        .orElseGet(
            () ->
                assume(
                    DEFAULT_FREQUENCY,
                    "no frequency is given, so it is 30000 Hz; set it with --frequency"));
  }

  private double assume(double value, String warning) {
    warnings.add(warning);
    return value;
  }

  private void warnIfOverruled(String option, @Nullable Double given, OptionalDouble stated) {
    if (given != null && stated.isPresent() && stated.getAsDouble() != given) {
      warnings.add(option + " does not apply to coils whose names state another value");
    }
  }
}
