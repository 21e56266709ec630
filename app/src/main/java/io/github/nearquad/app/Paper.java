package io.github.nearquad.app;

import com.google.common.collect.Lists;
import io.github.nearquad.BreakdownException;
import io.github.nearquad.Conditioning;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import io.github.nearquad.Weight;
import io.github.nearquad.app.plot.Chart;
import io.github.nearquad.app.plot.Series;
import io.github.nearquad.earth.Dipole;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.tables.output.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The experiments of Denich and Novati. A curve in plain double ends where its solver breaks down.
 */
final class Paper {
  static final int FIGURES = 6;

  private static final List<String> ALGORITHMS = List.of("chebyshev", "modchebyshev", "cramer");
  private static final Case MAIN = new Case(0.9, 0.1, 0.1);
  private static final int LARGEST = 85;
  private static final String ERROR = "absolute error";

  /** The paper gives neither a frequency nor a moment. */
  private static final double FREQUENCY = 10_000;

  private static final double OFFSET = 8;
  private static final double GRADED_SCALE = 0.2;

  private final Nearquad nearquad;

  private record Case(double nu, double alpha, double c) {
    String spec() {
      return "laguerre-bessel:nu=" + nu + ",alpha=" + alpha + ",c=" + c;
    }

    String title() {
      return "ν = " + nu + ", α = " + alpha + ", c = " + c;
    }
  }

  Paper(Nearquad nearquad) {
    this.nearquad = nearquad;
  }

  List<List<Cell>> table() {
    return IntStream.of(5, 10, 15, 20, 25, 30)
        .mapToObj(
            k -> {
              Conditioning kappa = nearquad.weight(MAIN.spec()).conditioning(k);
              return List.of(Cell.of(k), Cell.of(kappa.moments()), Cell.of(kappa.preconditioned()));
            })
        .toList();
  }

  List<Chart> figure(int number) {
    return switch (number) {
      case 1 -> List.of(withBound(new Case(1, -0.5, 1)), withBound(new Case(0.5, 0.5, 0.2)));
      case 2 -> errors(ALGORITHMS.subList(0, 2), new Case(0.5, 0.5, 0.2), new Case(1, 0.5, 0.7));
      case 3 -> errors(ALGORITHMS, new Case(1, 0.7, 0.3), MAIN, new Case(1.5, 0.5, 0.2));
      case 4 -> List.of(coefficients());
      case 5 ->
          List.of(
              field(Dipole.Component.HZ, 0.4, 0.05, 0.0049, 0.0182),
              field(Dipole.Component.HZ, 0.2, 0.033, 0.1, 0.01));
      default ->
          List.of(
              field(Dipole.Component.HRHO, 0.4, 0.333, 0.02, 0.1),
              field(Dipole.Component.HRHO, 0.4, 0.033, 0.1, 0.01));
    };
  }

  private Chart withBound(Case weight) {
    Series error = error(weight, ALGORITHMS.get(0));
    Series bound =
        curve(
            "error bound",
            error.values().size(),
            n -> nearquad.weight(weight.spec()).errorBound(n, Math.pow(0.5, 2 * n)).doubleValue());
    return new Chart(weight.title(), "n", ERROR, true, List.of(error, bound));
  }

  private List<Chart> errors(List<String> solvers, Case... weights) {
    return Stream.of(weights)
        .map(
            w ->
                new Chart(
                    w.title(), "n", ERROR, true, solvers.stream().map(s -> error(w, s)).toList()))
        .toList();
  }

  /** For f = e^(−x/2), whose integral is the first core moment with c + 1/2 for c. */
  private Series error(Case weight, String solver) {
    Weight shifted = nearquad.weight(new Case(weight.nu, weight.alpha, weight.c + 0.5).spec());
    double exact = shifted.moments(1).core().get(0).doubleValue();
    Weight plain = plain(weight, solver);
    // Just before a breakdown a node can leave the range, and then the sum means nothing.
    int last =
        (int)
            IntStream.rangeClosed(1, reach(plain))
                .takeWhile(n -> plain.kernelRule(n).node(0) > 0)
                .count();
    return curve(
        solver, last, n -> Math.abs(plain.kernelRule(n).integrate(x -> Math.exp(-x / 2)) - exact));
  }

  /** The solver that lasts longest is drawn first, so that the others show on top of it. */
  private Chart coefficients() {
    List<Series> curves = new ArrayList<>();
    for (String solver : Lists.reverse(ALGORITHMS)) {
      Weight plain = plain(MAIN, solver);
      Recurrence r = plain.recurrence(reach(plain));
      curves.add(
          Series.of(
              "α, " + solver, 0, IntStream.range(0, r.size()).mapToDouble(r::alpha).toArray()));
      curves.add(
          Series.of("β, " + solver, 0, IntStream.range(0, r.size()).mapToDouble(r::beta).toArray())
              .asTwin());
    }
    return new Chart(MAIN.title(), "k", "recurrence coefficient", true, curves);
  }

  private Chart field(Dipole.Component component, double height, double... conductivities) {
    Earth earth = Earth.of(conductivities, new double[] {2.5, 0.5});
    Dipole dipole = new Dipole(component, OFFSET, height, FREQUENCY, 1);
    Weight weight = dipole.weight(nearquad);
    double exact = dipole.field(earth).value().imaginary();
    ToDoubleFunction<Rule> error =
        rule -> Math.abs(dipole.field(earth, rule).value().imaginary() - exact);
    return new Chart(
        "H = " + height + " m, σ = " + Arrays.toString(conductivities) + " S/m",
        "n",
        ERROR + " of Im " + (component == Dipole.Component.HZ ? "Hz" : "Hρ") + " (A/m)",
        true,
        List.of(
            curve("the paper's rule", LARGEST, n -> error.applyAsDouble(weight.kernelRule(n))),
            curve(
                "graded rule",
                LARGEST,
                n -> error.applyAsDouble(weight.gradedRule(n, GRADED_SCALE)))));
  }

  private Weight plain(Case weight, String solver) {
    return nearquad.weight(weight.spec()).withSolver(solver).plain();
  }

  private static int reach(Weight plain) {
    try {
      return plain.recurrence(LARGEST).size();
    } catch (BreakdownException e) {
      return e.index();
    }
  }

  private static Series curve(String name, int last, IntToDoubleFunction value) {
    return Series.of(name, 1, IntStream.rangeClosed(1, last).mapToDouble(value).toArray());
  }
}
