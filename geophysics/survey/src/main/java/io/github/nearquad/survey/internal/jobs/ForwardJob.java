package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.columns.Heights;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * From a model to the conductivity that each coil shows in mS/m, and Hs/Hp in parts per thousand.
 */
public final class ForwardJob implements RowJob<Row> {
  private final ModelColumns models;
  private final Heights heights;
  private final Instrument instrument;
  private final List<String> labels;
  private final boolean withQuadrature;
  private final Displacement displacement;

  /** The quadrature for each S/m that a coil shows; none if it shows the apparent conductivity. */
  private final double[] scales;

  /**
   * Creates one.
   *
   * @param labels the coils' names in the header
   * @param withQuadrature whether the quadrature is written beside the conductivity that it gives
   */
  public ForwardJob(
      ModelColumns models,
      Heights heights,
      Instrument instrument,
      Calibration calibration,
      List<String> labels,
      boolean withQuadrature) {
    this.models = models;
    this.heights = heights;
    this.instrument = instrument;
    this.labels = labels;
    this.withQuadrature = withQuadrature;
    displacement = new Displacement(instrument);
    scales =
        calibration == Calibration.NONE
            ? new double[0]
            : instrument.coils().stream().mapToDouble(calibration::quadraturePerReading).toArray();
  }

  @Override
  public List<Column> consumed() {
    return models.layering();
  }

  @Override
  public List<String> produced() {
    return labels.stream()
        .flatMap(
            coil -> Stream.of(coil, coil + "_inph", coil + "_quad").limit(withQuadrature ? 3 : 2))
        .toList();
  }

  @Override
  public Worker<Row> newWorker() {
    Sounder sounder = instrument.newSounder();
    double[] conductivities = new double[models.layerCount()];
    double[] thicknesses = new double[models.layerCount() - 1];
    double[] susceptibilities = new double[models.layerCount()];
    double[] readings = new double[2 * labels.size()];
    Supplier<Earth> earth = () -> Earth.of(conductivities, thicknesses);
    return (row, cells) -> {
      models.read(row, conductivities, thicknesses, susceptibilities);
      OptionalDouble height = heights.of(row);
      height.ifPresent(sounder::moveTo);
      sounder.soundMagnetic(conductivities, thicknesses, susceptibilities, readings);
      displacement.add(conductivities, thicknesses, height.orElse(Double.NaN), earth);
      for (int c = 0; c < labels.size(); c++) {
        double quadrature = readings[2 * c + 1];
        cells.add(
            Cell.measured(
                1000
                    * (scales.length == 0
                        ? instrument.apparentConductivity(c, quadrature)
                        : quadrature / scales[c])));
        cells.add(Cell.measured(1000 * readings[2 * c]));
        if (withQuadrature) {
          cells.add(Cell.measured(1000 * quadrature));
        }
      }
      return row;
    };
  }

  @Override
  public void finish(Messages messages) {
    displacement.warning().ifPresent(messages::warn);
  }
}
