package io.github.nearquad.app;

import com.google.common.base.Ascii;
import io.github.nearquad.Integral;
import io.github.nearquad.PreciseIntegral;
import io.github.nearquad.tables.output.Cell;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of an integral. */
final class IntegralCells {
  private IntegralCells() {}

  static List<String> names(boolean withProof) {
    List<String> all =
        List.of("value", "evaluations", "error_estimate", "converged", "method", "proved");
    return withProof ? all : all.subList(0, all.size() - 1);
  }

  /** A member of a family that was refused has no value, and its cells stay empty. */
  static List<Cell> row(Integral<Double> integral, boolean withProof) {
    boolean hasValue = !Double.isNaN(integral.value());
    List<Cell> all =
        List.of(
            hasValue ? Cell.of(integral.value()) : Cell.EMPTY,
            Cell.of(integral.evaluations()),
            hasValue ? Cell.of(Math.min(integral.errorEstimate(), Double.MAX_VALUE)) : Cell.EMPTY,
            Cell.of(integral.converged()),
            Cell.of(Ascii.toLowerCase(integral.method().name())),
            Cell.of(integral.proved()));
    return all.subList(0, names(withProof).size());
  }

  static Map<String, Cell> of(Integral<Double> integral, boolean withProof) {
    return named(row(integral, withProof), withProof);
  }

  static Map<String, Cell> of(PreciseIntegral integral, boolean withProof) {
    return named(
        List.of(
            Cell.of(integral.value()),
            Cell.of(integral.evaluations()),
            Cell.of(integral.errorEstimate()),
            Cell.of(integral.converged()),
            Cell.of("extended"),
            Cell.of(integral.proved())),
        withProof);
  }

  private static Map<String, Cell> named(List<Cell> row, boolean withProof) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    Iterator<Cell> each = row.iterator();
    names(withProof).forEach(name -> cells.put(name, each.next()));
    return cells;
  }
}
