package io.github.nearquad.app.em;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.input.Sheet;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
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
      description = "A table with layer1..layerN in mS/m and depth1..depth(N-1) in m.")
  private Path file;

  @Option(
      names = "--coils",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "LIST",
      description = "Each as <HCP|VCP|PRP><offset>[f<Hz>][h<height>].")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative accuracy of Hs/Hp. Default: 1e-7.")
  private double tolerance = Instrument.DEFAULT_TOLERANCE;

  @Override
  protected int run() throws IOException {
    require(names.isEmpty() == coilOptions.hasInstrument(), "give either --coils or --instrument");
    Map<Coil, String> labels = new LinkedHashMap<>();
    coilOptions.instrumentCoils().forEach(coil -> labels.put(coil, coil.toString()));
    for (String text : names) {
      CoilName name =
          CoilName.parse(text)
              .filter(parsed -> parsed.rest().isEmpty())
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "'"
                              + text
                              + "' is not a coil; write <HCP|VCP|PRP><offset>[f<Hz>][h<height>], such as HCP1.48f10000h1"));
      Coil coil = coilOptions.complete(name);
      // A column states frequency and height in full, so that the file can be inverted as it is.
      String label = name.isComplete() ? text.strip() : coil.toString();
      require(
          !coilOptions.takes(coil.orientation()) || labels.put(coil, label) == null,
          "the coil " + coil + " is given twice");
    }
    Instrument instrument = Instrument.of(List.copyOf(labels.keySet())).withTolerance(tolerance);
    try (Sheet sheet = Sheet.open(file, ModelColumns::isKnown, ModelColumns.EXPECTED)) {
      return stream(
          file,
          sheet,
          new ForwardJob(new ModelColumns(sheet), instrument, List.copyOf(labels.values())));
    }
  }
}
