package io.github.nearquad.survey.internal.jobs;

import com.google.common.collect.Streams;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.earth.StationFit;
import io.github.nearquad.earth.Uncertainty;
import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.columns.ModelColumns;
import io.github.nearquad.survey.internal.pictures.Spots;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From a row of readings to a model. The output is a model file. */
public final class InvertJob implements RowJob<InvertJob.Fitted> {
  private final Stations stations;
  private final Inversion inversion;
  private final @Nullable Contents whole;
  private final Omissions omissions;
  private final Review review;
  private boolean hasChi2;
  private @Nullable Residuals residuals;
  private @Nullable Spots spots;
  private @Nullable FieldFit field;

  /** The line of each of the field's stations, ascending. */
  private long[] lines = {};

  /** A row's model, and the readings that it came from. */
  public static final class Fitted {
    private final StationFit fit;
    private final Stations.Sounded readings;

    private final double[] predicted;

    private Fitted(StationFit fit, Stations.Sounded readings, double[] predicted) {
      this.predicted = predicted;
      this.fit = fit;
      this.readings = readings;
    }
  }

  /** Creates a job that fits a whole table first; or with none, each row as it comes. */
  public InvertJob(Stations stations, Inversion inversion, @Nullable Contents whole) {
    this.stations = stations;
    this.inversion = inversion;
    this.whole = whole;
    omissions = new Omissions(stations);
    review = new Review(inversion);
    hasChi2 = stations.haveErrors();
  }

  /**
   * Adds each coil's predicted reading and residual to the columns, and its bias to the summary.
   */
  public void addResiduals() {
    residuals = new Residuals(stations.channels());
  }

  /** Takes a fit of the whole table that has been made elsewhere. */
  public void adopt(FieldFit made) {
    field = made;
    hasChi2 |=
        made.fits().stream().flatMap(Optional::stream).anyMatch(fit -> fit.chi2().isPresent());
  }

  /** Returns the rows for pictures, which it keeps from now on. */
  public Spots spots() {
    if (spots == null) {
      spots = Spots.ofModels(whole != null ? whole : stations.head(), inversion.layers());
    }
    return spots;
  }

  /** Returns the fit of the whole table, once that is made. */
  public Optional<FieldFit> field() {
    return Optional.ofNullable(field);
  }

  @Override
  public List<Column> consumed() {
    return stations.channels().stream()
        .flatMap(channel -> Stream.concat(channel.forms(), Stream.ofNullable(channel.inPhase())))
        .toList();
  }

  @Override
  public List<String> produced() {
    int layers = inversion.layers();
    return Streams.concat(
            ModelColumns.names(layers),
            ModelColumns.numbered("susceptibility", inversion.fitsSusceptibility() ? layers : 0),
            Stream.of("misfit_percent", "converged"),
            hasChi2 ? Stream.of("chi2") : Stream.empty(),
            inversion.givesUncertainty()
                ? Stream.concat(Stream.of("doi"), ModelColumns.numbered("factor", layers))
                : Stream.empty(),
            residuals == null ? Stream.empty() : residuals.names())
        .toList();
  }

  /** No other column may look like a part of the model. */
  @Override
  public boolean reserves(String name) {
    return ModelColumns.isNumbered(name);
  }

  @Override
  public void start(Messages messages) {
    if (whole != null) {
      lines = whole.rows().stream().mapToLong(Row::line).toArray();
      field = field != null ? field : inversion.fitAll(stations.of(whole), messages::progress);
    }
  }

  @Override
  public Worker<Fitted> newWorker() {
    Sounder sounder = stations.instrument().newSounder();
    return (row, cells) -> compute(row, sounder, cells);
  }

  private Fitted compute(Row row, Sounder sounder, List<Cell> cells) throws BadRowException {
    Stations.Sounded readings = stations.read(row);
    StationFit result =
        (field == null ? inversion.fitStation(readings.station()) : lookUp(field, row))
            .orElseThrow(
                () ->
                    new BadRowException(
                        "line "
                            + row.line()
                            + " has no "
                            + (stations.haveErrors() ? "" : "positive ")
                            + "reading to fit"));
    Earth earth = result.fit().earth();
    double[] predicted =
        residuals == null ? new double[0] : Residuals.predicted(sounder, readings.station(), earth);
    Arrays.stream(earth.conductivities()).forEach(sigma -> cells.add(tidy(1000 * sigma)));
    Arrays.stream(earth.depths()).forEach(depth -> cells.add(tidy(depth)));
    if (inversion.fitsSusceptibility()) {
      Arrays.stream(earth.susceptibilities()).forEach(chi -> cells.add(Cell.of(chi)));
    }
    cells.add(Cell.of(result.fit().misfitPercent()));
    cells.add(Cell.of(result.fit().converged()));
    if (hasChi2) {
      cells.add(result.chi2().isPresent() ? Cell.of(result.chi2().getAsDouble()) : Cell.EMPTY);
    }
    result
        .uncertainty()
        .filter(any -> inversion.givesUncertainty())
        .ifPresent(
            uncertainty -> {
              cells.add(Cell.of(uncertainty.doi()));
              uncertainty.factors().forEach(factor -> cells.add(Cell.of(factor)));
            });
    if (residuals != null) {
      residuals.addCells(readings.station(), predicted, cells);
    }
    return new Fitted(result, readings, predicted);
  }

  private Optional<StationFit> lookUp(FieldFit all, Row row) {
    int index = Arrays.binarySearch(lines, row.line());
    String failure = all.failures().get(index);
    if (failure != null) {
      throw new AccuracyException(failure);
    }
    return all.fits().get(index);
  }

  /** Drops the last bits, so that a fixed value or depth comes back as the user wrote it. */
  private static Cell tidy(double value) {
    double scale = Math.pow(10, 12 - Math.floor(Math.log10(value)));
    return Cell.of(Double.isFinite(scale) ? Math.rint(value * scale) / scale : value);
  }

  @Override
  public void accept(Row row, Optional<Fitted> result) {
    result.ifPresent(
        fitted -> {
          omissions.add(row, fitted.readings);
          review.add(fitted.readings.station(), fitted.fit);
          if (residuals != null) {
            residuals.add(fitted.readings.station(), fitted.predicted);
          }
        });
    if (spots != null && result.isPresent()) {
      StationFit fit = result.get().fit;
      spots.add(
          row,
          fit.fit().earth(),
          fit.fit().misfitPercent(),
          fit.uncertainty().map(Uncertainty::doi).orElse(Double.NaN));
    } else if (spots != null) {
      spots.add(row);
    }
  }

  @Override
  public void finish(Messages messages) {
    omissions.report(messages);
    review.report(messages);
    if (residuals != null) {
      residuals.report(messages);
    }
    if (field != null) {
      review.reportTies(field, messages);
    }
  }
}
