package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Rule;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.OutputOptions;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "integrate",
    description =
        "Integrate a formula against the kernel: to a tolerance, or with the N-point rule.",
    footer = {
      "  nearquad integrate laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 '1/(1+x^2)'",
      "  nearquad integrate laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 'exp(-0.5*x)' -n 80 --truncate"
    })
final class IntegrateCommand extends Subcommand {
  @Mixin private WeightOptions weightOptions;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FORMULA",
      description = "f(x), with + - * / ^, pi, e and the usual functions.")
  private @Nullable String formula;

  @Option(names = "--tol", paramLabel = "T", description = "Relative tolerance. Default: 1e-10.")
  private @Nullable Double relative;

  @Option(
      names = "--abs-tol",
      paramLabel = "A",
      description = "Absolute tolerance, for an integral near zero.")
  private @Nullable Double absolute;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Apply the N-point rule, with no error estimate.")
  private @Nullable Integer n;

  @Option(
      names = "--truncate",
      description = "With -n: skip the nodes whose weights cannot matter.")
  private boolean truncate;

  @Option(
      names = "--derivative-bound",
      paramLabel = "M",
      description = "With -n: print the error bound for M >= sup |f^(2N)|.")
  private @Nullable Double derivativeBound;

  @Mixin private SolverOptions solver;
  @Mixin private OutputOptions output;

  @Override
  protected int run() throws IOException {
    require(
        n == null || (relative == null && absolute == null),
        "-n fixes the rule, so it excludes --tol and --abs-tol");
    require(
        n != null || !(truncate || derivativeBound != null || solver.isPlain()),
        "--truncate, --derivative-bound and --plain need a fixed rule; add -n N");
    String text =
        formula == null && weightOptions.file().isPresent()
            ? weightOptions.takeArgument()
            : formula;
    require(text != null, "the FORMULA to integrate is missing");
    Formula f = Formula.parse(requireNonNull(text));
    Weight weight = solver.apply(weightOptions.weight(weightOptions.load(terminal()), terminal()));
    output.requireApartFrom(weightOptions.file());
    try (Destination out = output.open(terminal(), Format.TABLE)) {
      return n == null ? toTolerance(weight, f, out) : withRule(weight, f, n, out);
    }
  }

  private int withRule(Weight weight, Formula f, int size, Destination out) throws IOException {
    Rule rule = weight.kernelRule(size);
    Rule.Truncated sum =
        truncate ? rule.integrateTruncated(f) : new Rule.Truncated(rule.integrate(f), rule.size());
    Map<String, Cell> result = new LinkedHashMap<>();
    result.put("value", Cell.of(sum.value()));
    result.put("evaluations", Cell.of(sum.evaluations()));
    if (derivativeBound != null) {
      result.put("error_bound", Cell.rounded(weight.errorBound(size, derivativeBound)));
    }
    solver.warnIfWrong(weight, size, terminal());
    out.values(result);
    return DONE;
  }

  private int toTolerance(Weight weight, Formula f, Destination out) throws IOException {
    Tolerance tolerance =
        new Tolerance(
            relative == null ? Tolerance.DEFAULT.relative() : relative,
            absolute == null ? 0 : absolute);
    Integral<Double> integral = weight.integrate(f, tolerance);
    out.values(
        ImmutableMap.of(
            "value", Cell.of(integral.value()),
            "evaluations", Cell.of(integral.evaluations()),
            "error_estimate", Cell.of(Math.min(integral.errorEstimate(), Double.MAX_VALUE)),
            "converged", Cell.of(integral.converged()),
            "method", Cell.of(Ascii.toLowerCase(integral.method().name()))));
    if (integral.converged()) {
      return DONE;
    }
    String reachable =
        String.format(Locale.ROOT, "%.0e", Math.max(3 * integral.errorEstimate(), 1e-300));
    terminal()
        .say(
            "not converged: "
                + switch (integral.status()) {
                  case ROUNDING ->
                      "rounding is above the tolerance, as when the integral is zero or nearly so;"
                          + " try --abs-tol "
                          + reachable
                          + " or a looser --tol";
                  case DIVERGENT ->
                      "the integral seems to diverge, or f overflows where it matters";
                  default ->
                      "f is too singular or too rough, or the integral diverges;"
                          + " try a looser --tol, or --abs-tol if the integral is near zero";
                });
    return INACCURATE;
  }
}
