package io.github.nearquad.survey;

import com.google.common.collect.Streams;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.survey.internal.columns.CoilSetup;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.columns.ReadingSetup;
import io.github.nearquad.survey.internal.jobs.Calibrations;
import io.github.nearquad.survey.internal.jobs.Calibrator;
import io.github.nearquad.survey.internal.jobs.InvertJob;
import io.github.nearquad.survey.internal.jobs.JobTable;
import io.github.nearquad.survey.internal.jobs.ModelTable;
import io.github.nearquad.survey.internal.jobs.Stations;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.survey.internal.pictures.Raster;
import io.github.nearquad.survey.internal.pictures.View;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Unit;
import io.github.nearquad.tables.output.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The readings of a file, from a {@link SurveyReader}. */
public final class Survey {
  private final Contents table;
  private final ReadingSetup setup;
  private final Stations stations;
  private final List<String> warnings;

  Survey(Contents table, CoilSetup coils, ReadingSetup setup, List<String> warnings) {
    this.table = table;
    this.setup = setup;
    stations = new Stations(table, coils, setup);
    this.warnings =
        Streams.concat(
                warnings.stream(),
                stations.coils().warnings().stream(),
                Positions.unplacedIn(table).stream())
            .distinct()
            .toList();
  }

  /** Returns the coils that the file has readings of. */
  public Instrument instrument() {
    return stations.instrument();
  }

  /** Returns a station for each row. One that cannot be read has no readings. */
  public List<Station> stations() {
    return stations.of(table);
  }

  /** Returns what was assumed or passed over. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns this with its in-phase parts too, if the file has any. */
  public Survey withInPhase() {
    ReadingSetup both = new ReadingSetup(setup.calibration(), true, setup.noise(), setup.floor());
    return stations.hasInPhaseColumns()
        ? new Survey(table, stations.coils().setup(), both, warnings)
        : this;
  }

  /** Returns the names of all the file's columns. */
  public List<String> columns() {
    return table.header();
  }

  /**
   * Returns the cells of a column, counted from 0, with a decimal point in those that are numbers.
   */
  public List<String> cells(int column) {
    return table.rows().stream().map(row -> table.passed(row, column)).toList();
  }

  /**
   * Returns a column of lengths in metres, from the unit that its name ends in, if any. NaN is
   * missing.
   */
  public double[] lengths(String column) {
    return values(Column.named(table, column, Unit.LENGTH));
  }

  /**
   * Returns a column of conductivities in S/m. They are in mS/m, unless its name says otherwise.
   */
  public double[] conductivities(String column) {
    return values(Column.named(table, column, Unit.CONDUCTIVITY));
  }

  private double[] values(Column column) {
    return table.rows().stream().mapToDouble(row -> column.reading(row, table.numbers())).toArray();
  }

  /**
   * Returns what a fit would warn of in the readings themselves: those that are missing, and rows
   * that cannot be read.
   */
  public List<String> omissions() {
    List<String> raised = new ArrayList<>();
    stations.check(table, raised::add);
    return raised;
  }

  /**
   * Fits the survey by an inversion for its {@link #instrument}, as {@link Inversion#fitAll} does.
   */
  public Models fit(Inversion inversion) {
    return models(new InvertJob(stations, inversion, table));
  }

  /**
   * Returns the models of a fit of its {@link #stations}, which the caller may have added to,
   * beside the file's other columns.
   */
  public Models models(Inversion inversion, FieldFit fit) {
    if (fit.fits().size() != table.rows().size()) {
      throw new InvalidInputException(
          "the fit has %s stations, but the survey has %s rows"
              .formatted(fit.fits().size(), table.rows().size()));
    }
    InvertJob job = new InvertJob(stations, inversion, table);
    job.adopt(fit);
    return models(job);
  }

  private Models models(InvertJob job) {
    List<String> raised = new ArrayList<>();
    ModelTable models = new ModelTable(JobTable.of(table, job, raised::add), alreadyRaised -> {});
    return new Models(models, job.field().orElseThrow(), raised);
  }

  /**
   * Returns the correction of each coil that makes the readings those of reference models, which
   * are matched by position or else by row.
   *
   * @param warnings hears of rows without a model, and of coils that have a poor line or none
   */
  public List<Correction> calibrate(Models reference, Consumer<String> warnings) {
    return new Calibrations(
        Calibrator.compare(table, stations, reference.table(), null, warnings::accept));
  }

  /**
   * Returns this survey with its quadratures corrected. Given the very list that {@link #calibrate}
   * returned, its warnings count the rows that read outside the fitted range.
   */
  public Survey corrected(List<Correction> corrections) {
    List<String> raised = new ArrayList<>(warnings);
    return new Survey(
        Calibrator.apply(corrections, table, stations, raised::add),
        stations.coils().setup(),
        setup,
        raised);
  }

  /** Writes the survey, as {@link Models#write} does. */
  public void write(Path file) throws IOException {
    Tables.write(table, file);
  }

  /** Draws a map of each coil's apparent conductivity, as a PNG. */
  public void drawMap(Path file) throws IOException {
    Picture.save(file, () -> stations.spots(table).map(View.FITTED));
  }

  /**
   * Does the same with colours from one conductivity to another, in S/m, so that two maps can be
   * compared.
   */
  public void drawMap(Path file, double low, double high) throws IOException {
    Picture.save(file, () -> stations.spots(table).map(new View(low, high, Double.NaN)));
  }

  /** Writes the grid of that map, as {@link Models#writeRaster} does. */
  public void writeRaster(Path file, @Nullable String crs) throws IOException {
    Raster.save(file, crs, stations.spots(table));
  }

  @Override
  public String toString() {
    return "Survey[%s rows, %s, warnings=%s]"
        .formatted(table.rows().size(), instrument(), warnings);
  }
}
