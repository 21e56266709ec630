package io.github.nearquad.app;

import io.github.nearquad.Spectrum;
import io.github.nearquad.Transform;
import io.github.nearquad.app.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that take f from a table, and the reading of it. */
final class TableOptions {

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A table of f. A FORMULA is then applied to each row, with y as its value.")
  private @Nullable Path data;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      description = "The table's column of f. Default: the second.")
  private @Nullable String column;

  @Option(
      names = "--x-column",
      paramLabel = "NAME|N",
      description = "Its column of x. Default: the first.")
  private @Nullable String xColumn;

  @Option(
      names = "--extrapolate",
      description = "Go on from each end of the table as a power of x, not as 0.")
  private boolean extrapolate;

  @Option(
      names = "--complete",
      description = "The table is all of f, so nothing is missing past its ends.")
  private boolean complete;

  @Mixin private EncodingOption encoding;

  /** Returns the table's file, having refused options that do not go together. */
  Optional<Path> file() {
    Subcommand.require(
        data != null || (column == null && xColumn == null && !extrapolate && !complete),
        "--column, --x-column, --extrapolate and --complete need --data");
    Subcommand.require(
        !(extrapolate && complete), "a table that is --complete has nothing to --extrapolate");
    return Optional.ofNullable(data);
  }

  /** Returns the transform of the table, or of a formula of its rows. */
  Spectrum transform(
      Transform transform, @Nullable String formula, double[] radii, Terminal terminal)
      throws IOException {
    Path path = file().orElseThrow();
    TableFile.Rows rows =
        new TableFile(xColumn, column, false).read(path, encoding, formula, terminal);
    return complete
        ? transform.ofCompleteTable(rows.x(), rows.f(), radii)
        : transform.ofTable(
            rows.x(),
            rows.f(),
            extrapolate ? Transform.Ends.POWER_LAW : Transform.Ends.ZERO,
            radii);
  }
}
