package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Transform;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Charts;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
      "  nearquad transform spherical-bessel:l=0,alpha=2 --data spectrum.csv --extrapolate --at 1,10,100",
      "  nearquad transform sin 'x*(y-1)' --data sq.dat --complete --at 0:20:201 --linear"
    })
final class TransformCommand extends Subcommand {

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

  @Option(names = "--linear", description = "Space A:B:N evenly in r, where A may be 0.")
  private boolean linear;

  @Mixin private TableOptions table;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative tolerance. Default: 1e-10, or 1e-4 for a table.")
  private @Nullable Double relative;

  @Option(names = "--abs-tol", paramLabel = "A", description = "Absolute tolerance. Default: 0.")
  private double absolute;

  @Option(names = "--plot", paramLabel = "FILE", description = "Also draw it, as a PNG.")
  private @Nullable Path plot;

  @Mixin private PluginOptions plugins;
  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    Optional<Path> data = table.file();
    require(formula != null || data.isPresent(), "give a FORMULA, or --data FILE");
    double[] radii = Grid.parse(at, /* logarithmic= */ !linear);
    Tolerance tolerance =
        new Tolerance(relative != null ? relative : data.isEmpty() ? 1e-10 : 1e-4, absolute);
    Transform transform = plugins.load(terminal()).transform(wave).to(tolerance);

    try (Destination out = output.open(terminal(), Format.TABLE);
        Picture picture = Picture.at(plot)) {
      terminal().progress("transforming at " + radii.length + " radii");
      Spectrum spectrum =
          data.isEmpty()
              ? transform.of(terminal().formula(requireNonNull(formula)), radii)
              : table.transform(transform, formula, radii, terminal());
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

  private List<Chart> charts(double[] radii, Spectrum spectrum) {
    boolean wide = Doubles.min(radii) > 0 && Doubles.max(radii) > 20 * Doubles.min(radii);
    String title =
        Ascii.truncate(
            wave
                + " of "
                + table.file().map(path -> String.valueOf(path.getFileName())).orElse(formula),
            60,
            "...");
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
