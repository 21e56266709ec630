package io.github.nearquad.app.em;

import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.output.Cell;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Sounder;
import java.util.List;
import java.util.stream.Stream;

/**
 * From a model to each coil's apparent conductivity in mS/m, and Hs/Hp in parts per thousand.
 *
 * @param models where the models are
 * @param instrument the coils
 * @param labels the coils' names in the header
 */
record ForwardJob(ModelColumns models, Instrument instrument, List<String> labels)
    implements RowJob<Row> {
  @Override
  public List<Column> consumed() {
    return models.all();
  }

  @Override
  public List<String> produced() {
    return labels.stream()
        .flatMap(coil -> Stream.of(coil, coil + "_inph", coil + "_quad"))
        .toList();
  }

  @Override
  public Worker<Row> newWorker() {
    Sounder sounder = instrument.newSounder();
    double[] conductivities = new double[models.layerCount()];
    double[] thicknesses = new double[models.layerCount() - 1];
    double[] readings = new double[2 * labels.size()];
    return (row, cells) -> {
      models.read(row, conductivities, thicknesses);
      sounder.sound(conductivities, thicknesses, readings);
      for (int c = 0; c < labels.size(); c++) {
        cells.add(
            Cell.measured(
                1000 * instrument.coils().get(c).apparentConductivity(readings[2 * c + 1])));
        cells.add(Cell.measured(1000 * readings[2 * c]));
        cells.add(Cell.measured(1000 * readings[2 * c + 1]));
      }
      return row;
    };
  }
}
