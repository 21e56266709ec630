package io.github.nearquad.app;

import io.github.nearquad.Moments;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Weight;
import io.github.nearquad.tables.output.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
    name = "moments",
    description = "Print the core, power and modified moments for k < N (N up to 2000).",
    footer = {
      "  nearquad moments laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 -n 10",
      "  nearquad moments rys:t=2 -n 6 --digits 40"
    })
final class MomentsCommand extends CoefficientCommand {
  @Override
  List<String> columns() {
    return List.of("k", "core", "power", "modified");
  }

  @Override
  List<List<Cell>> rows(Weight weight) {
    Moments moments = weight.moments(n);
    if (!weight.hasExactMoments()) {
      terminal()
          .warn(
              "these moments come from samples: each shows only its settled digits, and 0 if none is");
    } else if (solver.isPlain()) {
      Moments exact = weight.precise(20).moments(n);
      double[] digits = new double[n];
      Arrays.setAll(digits, k -> digits(row(moments, k), row(exact, k)));
      SolverOptions.warnIfWrong("moments", digits, terminal());
    }
    return rows(moments, Cell::rounded);
  }

  @Override
  List<List<Cell>> rows(PreciseWeight weight) {
    return rows(weight.moments(n), Cell::of);
  }

  private List<List<Cell>> rows(Moments moments, Function<BigDecimal, Cell> cell) {
    return rowsOf(
        n, k -> Stream.concat(Stream.of(Cell.of(k)), row(moments, k).stream().map(cell)).toList());
  }

  private static List<BigDecimal> row(Moments moments, int k) {
    return List.of(moments.core().get(k), moments.power().get(k), moments.modified().get(k));
  }

  private static double digits(List<BigDecimal> values, List<BigDecimal> exact) {
    return IntStream.range(0, values.size())
        .filter(i -> exact.get(i).signum() != 0)
        .mapToDouble(i -> values.get(i).divide(exact.get(i), MathContext.DECIMAL64).doubleValue())
        .map(ratio -> -Math.log10(Math.abs(ratio - 1)))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
