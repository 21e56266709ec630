package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.Integral;
import io.github.nearquad.Integrals;
import io.github.nearquad.Tolerance;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.Terminal;
import io.github.nearquad.tables.output.Cell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that integrate a table, whole or row by row. */
final class TableIntegralOptions {
  /** A table rarely has more digits. It is also the default of a transform. */
  private static final double DEFAULT_TOLERANCE = 1e-4;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description =
          "Integrate a table of x and f. A FORMULA is then applied to each row, with y as its value.")
  private @Nullable Path table;

  @Option(
      names = "--x-column",
      paramLabel = "NAME|N",
      description = "The table's column of x. Default: the first.")
  private @Nullable String xColumn;

  @Option(
      names = "--cumulative",
      description = "Print the table's integral up to each of its rows.")
  private boolean cumulative;

  boolean isGiven() {
    Subcommand.require(
        table != null || (xColumn == null && !cumulative),
        "--x-column and --cumulative need --table");
    return table != null;
  }

  /** Writes the result, and returns the caveat of a value that has not converged. */
  Optional<String> write(
      WeightOptions options,
      @Nullable Double relative,
      double absolute,
      Destination out,
      Terminal terminal)
      throws IOException {
    Subcommand.require(
        !options.hasInterval(),
        "a table is integrated over its own rows; leave out --on, or take --cumulative");
    TableFile.Rows rows = options.table(requireNonNull(table), xColumn, terminal);
    double[] x = rows.x();
    Tolerance tolerance = new Tolerance(relative == null ? DEFAULT_TOLERANCE : relative, absolute);
    Integrals integrals =
        options
            .load(terminal)
            .antiderivative(x, rows.f(), tolerance)
            .at(cumulative ? x : new double[] {x[x.length - 1]});
    if (cumulative) {
      out.table(
          List.of("x", "value", "error_estimate", "converged"),
          Destination.lazily(
              x.length,
              i -> {
                Integral<Double> integral = integrals.get(i);
                return List.of(
                    Cell.of(x[i]),
                    Cell.of(integral.value()),
                    Cell.of(integral.errorEstimate()),
                    Cell.of(integral.converged()));
              }));
    } else {
      out.values(IntegralCells.of(integrals.get(0), false));
    }
    Integral<Double> last = integrals.get(integrals.size() - 1);
    return last.caveat().filter(any -> !last.converged());
  }
}
