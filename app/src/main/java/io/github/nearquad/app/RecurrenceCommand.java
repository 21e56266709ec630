package io.github.nearquad.app;

import io.github.nearquad.PreciseRecurrence;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Weight;
import io.github.nearquad.tables.output.Cell;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "recurrence",
    description = "Print the monic recurrence coefficients for k < N; beta_0 is the weight's mass.",
    footer = {
      "  nearquad recurrence laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 -n 10 --digits 50",
      "  nearquad recurrence laguerre --times 'exp(x-x^2)' -n 20"
    })
final class RecurrenceCommand extends CoefficientCommand {
  @Override
  List<String> columns() {
    return List.of("k", "alpha", "beta");
  }

  @Override
  List<List<Cell>> rows(Weight weight) {
    Recurrence recurrence = weight.recurrence(n);
    solver.warnIfWrong(weight, n, terminal());
    Cell mass = Cell.withLog(recurrence.beta(0), recurrence.logMass());
    return rowsOf(
        n,
        k ->
            List.of(
                Cell.of(k),
                Cell.of(recurrence.alpha(k)),
                k == 0 ? mass : Cell.of(recurrence.beta(k))));
  }

  @Override
  List<List<Cell>> rows(PreciseWeight weight) {
    PreciseRecurrence recurrence = weight.recurrence(n);
    return rowsOf(
        n,
        k ->
            List.of(
                Cell.of(k), Cell.of(recurrence.alpha().get(k)), Cell.of(recurrence.beta().get(k))));
  }
}
