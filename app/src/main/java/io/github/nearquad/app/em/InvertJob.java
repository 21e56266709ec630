package io.github.nearquad.app.em;

import io.github.nearquad.app.input.Numbers;
import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.input.Sheet;
import io.github.nearquad.app.output.Cell;
import io.github.nearquad.app.output.Terminal;
import io.github.nearquad.app.plot.Section;
import io.github.nearquad.earth.Fit;
import io.github.nearquad.earth.Inversion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** From a row of readings to a model. It keeps the totals for the summary, and the section. */
final class InvertJob implements RowJob<InvertJob.Station> {
  /** Above this median misfit in percent, something is wrong with the whole survey. */
  private static final double HIGH_MISFIT = 15;

  private final Numbers numbers;
  private final SurveyColumns readings;
  private final Inversion inversion;
  private final int layers;
  private final Track track;
  private final Section section;
  private long fitted;
  private long unconverged;
  private long high;
  private double squaredMisfits;
  private long leftOut;
  private String firstLeftOut = "";

  /**
   * A row's result.
   *
   * @param fit its model
   * @param leftOut the columns whose readings could not be used
   */
  record Station(Fit fit, List<Column> leftOut) {}

  InvertJob(Sheet sheet, SurveyColumns readings, Inversion inversion, int layers) {
    this.readings = readings;
    this.inversion = inversion;
    this.layers = layers;
    numbers = sheet.numbers();
    track = new Track(sheet.header(), numbers);
    section = new Section(track.label());
  }

  Section section() {
    return section;
  }

  @Override
  public List<Column> consumed() {
    return readings.all();
  }

  @Override
  public List<String> produced() {
    List<String> names = new ArrayList<>();
    IntStream.rangeClosed(1, layers).forEach(k -> names.add("layer" + k));
    IntStream.range(1, layers).forEach(k -> names.add("depth" + k));
    names.addAll(List.of("misfit_percent", "converged"));
    return names;
  }

  /** The output is a model file, so no other column may look like a part of the model. */
  @Override
  public boolean reserves(String name) {
    return ModelColumns.isKnown(name);
  }

  @Override
  public Worker<Station> newWorker() {
    return this::compute;
  }

  private Station compute(Row row, List<Cell> cells) throws BadRowException {
    List<Column> columns = readings.fitted();
    double[] quadratures = new double[columns.size()];
    List<Column> unusable = new ArrayList<>();
    for (int c = 0; c < quadratures.length; c++) {
      quadratures[c] = columns.get(c).value(row, numbers);
      if (!Inversion.isUsable(quadratures[c])) {
        unusable.add(columns.get(c));
      }
    }
    Fit fit =
        inversion
            .fit(quadratures)
            .orElseThrow(
                () ->
                    new BadRowException("line " + row.line() + " has no positive reading to fit"));
    Arrays.stream(fit.earth().conductivities()).forEach(sigma -> cells.add(tidy(1000 * sigma)));
    Arrays.stream(fit.earth().depths()).forEach(depth -> cells.add(tidy(depth)));
    cells.add(Cell.of(fit.misfitPercent()));
    cells.add(Cell.of(fit.converged()));
    return new Station(fit, unusable);
  }

  /** Drops the last bits, so that a fixed value or depth comes back as the user wrote it. */
  private static Cell tidy(double value) {
    double scale = Math.pow(10, 12 - Math.floor(Math.log10(value)));
    return Cell.of(Double.isFinite(scale) ? Math.rint(value * scale) / scale : value);
  }

  @Override
  public void accept(Row row, Optional<Station> result) {
    section.add(track.advance(row), result.map(Station::fit));
    if (result.isEmpty()) {
      return;
    }
    Station station = result.get();
    double misfit = station.fit.misfitPercent();
    fitted++;
    unconverged += station.fit.converged() ? 0 : 1;
    high += misfit > HIGH_MISFIT ? 1 : 0;
    squaredMisfits += misfit * misfit;
    if (leftOut == 0 && !station.leftOut.isEmpty()) {
      Column column = station.leftOut.get(0);
      String cell = row.cell(column.index());
      firstLeftOut =
          column.place(row)
              + ": "
              + (Double.isNaN(numbers.parse(cell))
                  ? numbers.fault(cell)
                  : cell + " is not positive");
    }
    leftOut += station.leftOut.size();
  }

  void summarise(Terminal terminal) {
    if (leftOut > 0) {
      terminal.warn(
          "left out %s missing, zero or negative reading%s; the first is at %s"
              .formatted(leftOut, leftOut == 1 ? "" : "s", firstLeftOut));
    }
    if (fitted > 0) {
      terminal.say(
          "fitted %s rows with a root mean square misfit of %.3g %%%s"
              .formatted(
                  fitted,
                  Math.sqrt(squaredMisfits / fitted),
                  unconverged == 0 ? "" : "; " + unconverged + " did not converge"));
    }
    if (2 * high > fitted) {
      terminal.warn(
          "the misfits are high throughout, above %.0f %% in %s of %s rows; the usual causes are the calibration (--calibration), the height (--height) and the frequency (--frequency)"
              .formatted(HIGH_MISFIT, high, fitted));
    }
  }
}
