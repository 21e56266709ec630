package io.github.nearquad.app.em;

import io.github.nearquad.app.EncodingOption;
import io.github.nearquad.app.Subcommand;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.survey.internal.columns.CoilSetup;
import io.github.nearquad.survey.internal.columns.SurveyColumns;
import io.github.nearquad.survey.internal.jobs.Merger;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.output.Format;
import io.github.nearquad.tables.output.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description =
        "Join the Hi (HCP) and Lo (VCP) files of a CMD survey, pairing their rows by position.",
    footer =
        "  nearquad em merge Hi.dat Lo.dat --instrument cmd-mini-explorer --within 0.5 -o survey.csv")
final class MergeCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "HI", description = "The export of the HCP coils.")
  private Path hi;

  @Parameters(index = "1", paramLabel = "LO", description = "The export of the VCP coils.")
  private Path lo;

  @Option(
      names = "--instrument",
      required = true,
      paramLabel = "NAME",
      description = "See 'nearquad list'.")
  private String instrument;

  @Option(
      names = "--within",
      paramLabel = "M",
      description = "How far apart partners may be, in m. Default: half the usual spacing.")
  private @Nullable Double within;

  @Option(
      names = "--height",
      paramLabel = "H",
      description = "In m, for the columns' names. Default: left open.")
  private @Nullable Double height;

  @Mixin private EncodingOption encoding;
  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    output.requireApartFrom(hi);
    output.requireApartFrom(lo);
    try (Destination out = output.open(terminal(), Format.CSV)) {
      Contents merged =
          Merger.merge(
              read(hi),
              read(lo),
              new CoilSetup(instrument, null, List.of(), null, height, null),
              within,
              terminal());
      out.table(merged.header(), Tables.cells(merged));
    }
    return DONE;
  }

  private Contents read(Path path) throws IOException {
    return SurveyColumns.read(encoding.file(path, terminal()));
  }
}
