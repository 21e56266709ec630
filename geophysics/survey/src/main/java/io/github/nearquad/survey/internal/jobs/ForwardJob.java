package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.columns.Heights;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.List;
import java.util.stream.Stream;

/**
 * From a model to each coil's apparent conductivity in mS/m, and Hs/Hp in parts per thousand.
 *
 * @param models where the models are
 * @param heights where their heights are
 * @param instrument the coils
 * @param labels the coils' names in the header
 * @param withQuadrature whether the quadrature is written beside the conductivity that it gives
 */
public record ForwardJob(
    ModelColumns models,
    Heights heights,
    Instrument instrument,
    List<String> labels,
    boolean withQuadrature)
    implements RowJob<Row> {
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
    return (row, cells) -> {
      models.read(row, conductivities, thicknesses, susceptibilities);
      heights.of(row).ifPresent(sounder::moveTo);
      sounder.soundMagnetic(conductivities, thicknesses, susceptibilities, readings);
      for (int c = 0; c < labels.size(); c++) {
        cells.add(Cell.measured(1000 * instrument.apparentConductivity(c, readings[2 * c + 1])));
        cells.add(Cell.measured(1000 * readings[2 * c]));
        if (withQuadrature) {
          cells.add(Cell.measured(1000 * readings[2 * c + 1]));
        }
      }
      return row;
    };
  }

  @Override
  public void finish(Messages messages) {
    heights.warnOfDisplacement(instrument, messages);
  }
}
