package io.github.nearquad.app;

import static java.util.Objects.requireNonNull;

import io.github.nearquad.Family;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseIntegral;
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
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "integrate",
    description =
        "Integrate a formula: with --on alone, or against a WEIGHT, to a tolerance or with the N-point rule.",
    footer = {
      "  nearquad integrate 'exp(-x^2)' --on 0,1 --prove",
      "  nearquad integrate laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 '1/(1+x^2)'",
      "  nearquad integrate 'x^p*exp(-x)' --on 0,b --with p=0.5,1 --with b=1:10:50 --plot gamma.png",
      "  nearquad integrate 'sqrt(tan(x))' --on 0,pi/2 --digits 100",
      "  nearquad integrate --table speed.csv --cumulative",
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

  @Option(names = "--prove", description = "Demand a proved bound, and print whether there is one.")
  private boolean prove;

  @Option(
      names = "--digits",
      paramLabel = "D",
      description = "Give D right digits, up to 1,000, in the place of --tol.")
  private @Nullable Integer digits;

  @Option(
      names = "--principal",
      paramLabel = "C",
      description = "Take Cauchy's principal value at a pole that the formula has at C.")
  private @Nullable String pole;

  @Mixin private SweepOptions sweep;
  @Mixin private TableIntegralOptions table;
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
    require(n == null || !prove, "-n has no error to prove; leave out -n or --prove");
    boolean isSweep = sweep.read();
    require(!isSweep || (n == null && pole == null), "--with excludes -n and --principal");
    require(
        digits == null
            || !(relative != null || n != null || pole != null || isSweep || table.isGiven()),
        "--digits excludes --tol, -n, --principal, --with and --table");
    if (table.isGiven()) {
      require(
          formula == null && n == null && pole == null && !prove && !isSweep && !solver.isGiven(),
          "--table takes one FORMULA at most, and excludes -n, --with, --principal, --prove and a solver");
      try (Destination out = output.open(terminal(), Format.TABLE)) {
        return status(
            table
                .write(weightOptions, relative, absolute == null ? 0 : absolute, out, terminal())
                .map(caveat -> "not converged: " + caveat + "; try a looser --tol, or --abs-tol"));
      }
    }
    Nearquad nearquad = weightOptions.load(terminal());
    boolean isPlain = formula == null && weightOptions.isFormulaOnInterval(nearquad);
    String text =
        formula == null && (isPlain || weightOptions.file().isPresent())
            ? weightOptions.takeArgument()
            : formula;
    require(
        text != null,
        "the FORMULA to integrate is missing; for a plain integral, give a formula and --on A,B");
    Tolerance tolerance =
        new Tolerance(
            relative == null ? Tolerance.DEFAULT.relative() : relative,
            absolute == null ? 0 : absolute);
    if (isSweep) {
      if (isPlain && weightOptions.isChanged()) {
        weightOptions.takeOne();
      }
      Supplier<Family> family =
          weightOptions.family(
              nearquad, requireNonNull(text), sweep.names(), solver::apply, terminal());
      try (Destination out = output.open(terminal(), Format.TABLE)) {
        return status(
            sweep.write(
                () -> (prove ? family.get().proving() : family.get()).to(tolerance),
                prove,
                text,
                out,
                terminal()));
      }
    }
    Formula f = terminal().formula(requireNonNull(text));
    boolean isAlone = isPlain && n == null && !weightOptions.isChanged() && !solver.isGiven();
    require(
        pole == null || isAlone,
        "--principal takes one FORMULA with --on A,B, and no weight or -n; multiply a weight into the formula");

    try (Destination out = output.open(terminal(), Format.TABLE)) {
      terminal().progress(digits == null ? "integrating" : "integrating to " + digits + " digits");
      if (isAlone) {
        Interval on = weightOptions.interval();
        if (digits != null) {
          return print(nearquad.integrateToDigits(f, on, digits, tolerance.absolute()), out);
        }
        return print(
            pole != null
                ? nearquad.principalValue(f, on, pole, tolerance)
                : prove ? nearquad.prove(f, on, tolerance) : nearquad.integrate(f, on, tolerance),
            out);
      }
      if (isPlain) {
        weightOptions.takeOne();
      }
      Weight weight = solver.apply(weightOptions.weight(nearquad, terminal()));
      if (digits != null) {
        return print(weight.integrateToDigits(f, digits, tolerance.absolute()), out);
      }
      return n != null
          ? withRule(weight, f, n, out)
          : print(prove ? weight.prove(f, tolerance) : weight.integrate(f, tolerance), out);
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

  private int print(Integral<Double> integral, Destination out) throws IOException {
    out.values(IntegralCells.of(integral, prove));
    boolean isGood = prove ? integral.proved() : integral.converged();
    return status(isGood ? Optional.empty() : Optional.of(complaint(integral)));
  }

  private int print(PreciseIntegral integral, Destination out) throws IOException {
    out.values(IntegralCells.of(integral, prove));
    String caveat = integral.caveat().orElse("");
    String complaint =
        switch (integral.status()) {
          case CONVERGED -> "not proved: the error is only estimated, since " + caveat;
          case ROUNDING ->
              "not converged: the integral is 0 to within "
                  + integral.errorEstimate()
                  + ", so it has no digits to give; --abs-tol accepts that";
          case DIVERGENT, UNRESOLVED -> "not converged: it is unresolved, since " + caveat;
        };
    return status(
        Optional.of(complaint).filter(any -> !(prove ? integral.proved() : integral.converged())));
  }

  private int status(Optional<String> complaint) {
    complaint.ifPresent(terminal()::say);
    return complaint.isPresent() ? INACCURATE : DONE;
  }

  private static String complaint(Integral<Double> integral) {
    String caveat = integral.caveat().orElse("");
    String reachable =
        String.format(Locale.ROOT, "%.0e", Math.max(3 * integral.errorEstimate(), 1e-300));
    return switch (integral.status()) {
      case CONVERGED -> "not proved: the error is only estimated, since " + caveat;
      case ROUNDING ->
          "not converged: rounding is above the tolerance, as when the integral is zero or nearly so; try --abs-tol "
              + reachable
              + " or a looser --tol, or --digits 15 for an integral that is small but not zero";
      case DIVERGENT -> "not converged: the integral diverges; " + caveat;
      case UNRESOLVED ->
          "not converged: it is unresolved, since "
              + caveat
              + (Double.isFinite(integral.errorEstimate())
                  ? "; try a looser --tol, or --abs-tol " + reachable
                  : "");
    };
  }
}
