package io.github.nearquad.app.em;

import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.survey.internal.columns.Coils;
import io.github.nearquad.survey.internal.columns.Heights;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.survey.internal.jobs.ForwardJob;
import io.github.nearquad.tables.input.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forward",
    description = "Compute what an instrument reads over each model in a file.",
    footer = {
      "  nearquad em forward models.csv --instrument dualem-421 --height 0.3 -o readings.csv",
      "  nearquad em forward models.csv --coils HCP1.48f10000h1,VCP1.48f10000h1"
    })
final class ForwardCommand extends FileCommand {
  @Parameters(
      paramLabel = "MODELS",
      description =
          "A table with layer1..layerN in mS/m, depth1..depth(N-1) in m, and perhaps susceptibility1..N in SI.")
  private Path file;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative accuracy of Hs/Hp. Default: 1e-7.")
  private double tolerance = Instrument.DEFAULT_TOLERANCE;

  @Mixin private CalibrationOption calibration;

  @Override
  protected int run() throws IOException {
    Coils coils = new Coils(coilOptions.setup());
    Map<Coil, String> labels = coils.chosen();
    Instrument instrument = coils.instrument(List.copyOf(labels.keySet())).withTolerance(tolerance);
    try (Sheet sheet =
        Sheet.open(input.file(file, terminal()), ModelColumns::isKnown, ModelColumns.EXPECTED)) {
      Heights heights = new Heights(sheet.head(), coils.setup());
      return stream(
          sheet,
          coils,
          new ForwardJob(
              new ModelColumns(sheet.head()),
              heights,
              instrument,
              calibration.calibration(),
              List.copyOf(labels.values()),
              !forEmagpy));
    }
  }
}
