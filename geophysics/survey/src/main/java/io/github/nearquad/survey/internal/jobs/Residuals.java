package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.earth.Station;
import io.github.nearquad.survey.internal.columns.Channel;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.output.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a model predicts for each fitted column, and the reading less that, in the column's own
 * unit. A column's bias is the mean of those residuals, over the mean size of the predictions.
 */
final class Residuals {
  private final List<Part> parts = new ArrayList<>();

  /** One fitted column, with its sums. */
  private static final class Part {
    final Column column;
    final int coil;
    final boolean isQuadrature;
    double residuals;
    double sizes;
    long count;

    Part(Column column, int coil, boolean isQuadrature) {
      this.column = column;
      this.coil = coil;
      this.isQuadrature = isQuadrature;
    }

    double predicted(double[] readings) {
      return column.perSi() * readings[2 * coil + (isQuadrature ? 1 : 0)];
    }

    double residual(Station station, double[] readings) {
      return column.perSi() * (isQuadrature ? station.quadratures() : station.inPhase())[coil]
          - predicted(readings);
    }
  }

  Residuals(List<Channel> channels) {
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      parts.add(new Part(channel.quadrature(), c, true));
      if (channel.inPhase() != null) {
        parts.add(new Part(channel.inPhase(), c, false));
      }
    }
    parts.sort(Comparator.comparingInt(part -> part.column.index()));
  }

  Stream<String> names() {
    return parts.stream()
        .flatMap(
            part -> Stream.of("predicted_" + part.column.name(), "residual_" + part.column.name()));
  }

  /** Returns a model's readings at a station, on any thread. */
  static double[] predicted(Sounder sounder, Station station, Earth earth) {
    double[] readings = new double[2 * station.quadratures().length];
    (Double.isNaN(station.height()) ? sounder : sounder.moveTo(station.height()))
        .sound(earth, readings);
    return readings;
  }

  void addCells(Station station, double[] readings, List<Cell> cells) {
    for (Part part : parts) {
      double residual = part.residual(station, readings);
      cells.add(Cell.of(part.predicted(readings)));
      cells.add(Double.isFinite(residual) ? Cell.of(residual) : Cell.EMPTY);
    }
  }

  /** Counts a row, on one thread. */
  void add(Station station, double[] readings) {
    for (Part part : parts) {
      double residual = part.residual(station, readings);
      if (Double.isFinite(residual)) {
        part.residuals += residual;
        part.sizes += Math.abs(part.predicted(readings));
        part.count++;
      }
    }
  }

  void report(Messages messages) {
    for (Part part : parts) {
      if (part.sizes > 0) {
        messages.say(
            String.format(
                Locale.ROOT,
                "bias of %s: %+.1f %%, as it reads %.3g %s the models on average",
                part.column.name(),
                100 * part.residuals / part.sizes,
                Math.abs(part.residuals) / part.count,
                part.residuals < 0 ? "below" : "above"));
      }
    }
  }
}
