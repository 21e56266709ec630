package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.Formula;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Transform;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Sheet;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transform",
    description =
        "Print F(r), the integral of f(x) x^alpha e^(-cx) W(rx) over (0, inf), at many radii.",
    footer = {
      "  nearquad transform bessel:nu=0 'x*exp(-x^2)' --at 0.01:30:200 --plot gauss.png",
      "  nearquad transform spherical-bessel:l=0,alpha=2 --data spectrum.csv --extrapolate --at 1,10,100"
    })
final class TransformCommand extends Subcommand {
  private static final int MAX_ROWS = 2_000_000;

  @Parameters(
      index = "0",
      paramLabel = "WAVE",
      description = "bessel:nu=, spherical-bessel:l=, cos or sin, each with alpha=0,c=0.")
  private String wave;

  @Parameters(index = "1", arity = "0..1", paramLabel = "FORMULA", description = "f(x).")
  private @Nullable String formula;

  @Option(
      names = "--at",
      required = true,
      paramLabel = "LIST|A:B:N",
      description = "The radii; A:B:N is N evenly spaced in ln r.")
  private String at;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "In the place of FORMULA: a table whose first column is x.")
  private @Nullable Path data;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The table's column of f. Default: the second.")
  private @Nullable String column;

  @Option(
      names = "--extrapolate",
      description = "Go on from each end of the table as a power of x, not as 0.")
  private boolean extrapolate;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative tolerance. Default: 1e-10, or 1e-4 for a table.")
  private @Nullable Double relative;

  @Option(names = "--abs-tol", paramLabel = "A", description = "Absolute tolerance. Default: 0.")
  private double absolute;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw it, as a PNG.")
  private @Nullable Path plot;

  @Mixin private EncodingOption encoding;
  @Mixin private PluginOptions plugins;
  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    require((formula == null) != (data == null), "give either FORMULA or --data FILE");
    require(
        data != null || (column == null && !extrapolate), "--column and --extrapolate need --data");
    double[] radii = Grid.parse(at, /* logarithmic= */ true);
    Tolerance tolerance =
        new Tolerance(relative != null ? relative : data == null ? 1e-10 : 1e-4, absolute);
    Transform transform = plugins.load(terminal()).transform(wave).to(tolerance);
    output.requireApartFrom(Optional.ofNullable(data));
    try (Destination out = output.open(terminal(), Format.TABLE);
        Picture picture = Picture.at(plot)) {
      terminal().progress("transforming at " + radii.length + " radii");
      Spectrum spectrum =
          data == null
              ? transform.of(Formula.parse(requireNonNull(formula)), radii)
              : ofTable(transform, data, radii);
      out.table(
          List.of("r", "value", "error_estimate", "converged", "evaluations"),
          Destination.lazily(
              radii.length,
              i ->
                  List.of(
                      Cell.of(radii[i]),
                      Cell.of(spectrum.value(i)),
                      Cell.of(Math.min(spectrum.errorEstimate(i), Double.MAX_VALUE)),
                      Cell.of(spectrum.converged(i)),
                      Cell.of(spectrum.evaluations()))));
      picture.draw(() -> Charts.sideBySide(charts(radii, spectrum)), terminal());
      spectrum.warnings().forEach(terminal()::warn);
      long failed = IntStream.range(0, radii.length).filter(i -> !spectrum.converged(i)).count();
      if (failed > 0) {
        terminal()
            .say(
                "not converged at "
                    + failed
                    + " of "
                    + radii.length
                    + " radii; see their estimates, or try a looser --tol or --abs-tol");
      }
      return failed > 0 ? INACCURATE : DONE;
    }
  }

  private Spectrum ofTable(Transform transform, Path path, double[] radii) throws IOException {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder f = DoubleStream.builder();
    try (Sheet sheet = Sheet.ofNumbers(encoding.file(path, terminal()), 2)) {
      require(sheet.head().header().size() >= 2, path + " needs two columns, x and f");
      int values = column == null ? 1 : sheet.head().column(column);
      double before = Double.NEGATIVE_INFINITY;
      int count = 0;
      for (Optional<Row> next = sheet.next(); next.isPresent(); next = sheet.next()) {
        Row row = next.get();
        double point = sheet.number(row, 0);
        if (point <= before || point < 0) {
          throw sheet.fault(
              row,
              "x = "
                  + point
                  + (point < 0
                      ? " is negative"
                      : point == before
                          ? " is repeated"
                          : " is below the row before; sort the table by x"));
        }
        if (++count > MAX_ROWS) {
          throw sheet.fault(row, "the limit is " + MAX_ROWS + " rows");
        }
        x.add(point);
        f.add(sheet.number(row, values));
        before = point;
      }
    }
    return transform.ofTable(
        x.build().toArray(),
        f.build().toArray(),
        extrapolate ? Transform.Ends.POWER_LAW : Transform.Ends.ZERO,
        radii);
  }

  private List<Chart> charts(double[] radii, Spectrum spectrum) {
    boolean wide = Doubles.min(radii) > 0 && Doubles.max(radii) > 20 * Doubles.min(radii);
    String title =
        Ascii.truncate(wave + " of " + (data == null ? formula : data.getFileName()), 60, "...");
    double[] sizes = Arrays.stream(spectrum.values()).map(Math::abs).toArray();
    return List.of(
        new Chart(
            title, "r", "F(r)", false, List.of(Series.of("F(r)", radii, spectrum.values())), wide),
        new Chart(
            "size and error",
            "r",
            "",
            true,
            List.of(
                Series.of("|F(r)|", radii, sizes),
                Series.of("error estimate", radii, spectrum.errorEstimates())),
            wide));
  }
}
