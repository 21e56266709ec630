package io.github.nearquad.survey;

import com.google.common.collect.Streams;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.survey.internal.jobs.ModelTable;
import io.github.nearquad.survey.internal.jobs.Review;
import io.github.nearquad.survey.internal.pictures.Picture;
import io.github.nearquad.survey.internal.pictures.Raster;
import io.github.nearquad.survey.internal.pictures.View;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.output.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layered model for each row of a file, beside the file's other columns. */
public final class Models {
  private final ModelTable models;
  private final @Nullable FieldFit fit;
  private final List<String> warnings;

  Models(ModelTable models, @Nullable FieldFit fit, List<String> warnings) {
    this.models = models;
    this.fit = fit;
    this.warnings =
        Stream.concat(warnings.stream(), Positions.unplacedIn(models.table()).stream()).toList();
  }

  /**
   * Returns what is in doubt about a fit of stations that came from no file: all that a survey's
   * fit would warn of.
   */
  public static List<String> warningsOf(Inversion inversion, List<Station> stations, FieldFit fit) {
    Review review = new Review(inversion);
    Streams.forEachPair(
        stations.stream(),
        fit.fits().stream(),
        (station, result) -> result.ifPresent(each -> review.add(station, each)));
    List<String> raised = new ArrayList<>();
    review.report(raised::add);
    review.reportTies(fit, raised::add);
    return raised;
  }

  /** Returns each row's model; empty where it has none, which a warning explains. */
  public List<Optional<Earth>> earths() {
    return models.earths();
  }

  /** Returns the misfits and all else that the fit found; empty for models that were read. */
  public Optional<FieldFit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns what was left out, or is in doubt. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Writes a model file, whole or not at all: as JSON for a name that ends in {@code .json}, as
   * points for {@code .geojson}, and else as CSV.
   */
  public void write(Path file) throws IOException {
    Tables.write(models.table(), file);
  }

  /** Draws a map of each layer as a PNG. It needs x and y, or latitude and longitude. */
  public void drawMap(Path file) throws IOException {
    Picture.save(file, () -> models.spots().map(View.FITTED));
  }

  /**
   * Does the same with colours from one conductivity to another, in S/m, so that two maps can be
   * compared.
   */
  public void drawMap(Path file, double low, double high) throws IOException {
    Picture.save(file, () -> models.spots().map(new View(low, high, Double.NaN)));
  }

  /**
   * Writes the grid of that map as a GeoTIFF in mS/m, with a band for each layer.
   *
   * @param crs what x and y are in, such as {@code EPSG:27700}; null if that is unknown, or for
   *     latitude and longitude in WGS 84
   */
  public void writeRaster(Path file, @Nullable String crs) throws IOException {
    Raster.save(file, crs, models.spots());
  }

  /** Draws the section along the rows as a PNG. */
  public void drawSection(Path file) throws IOException {
    Picture.save(file, () -> models.spots().section(View.FITTED));
  }

  /** Does the same with such colours, and down to a depth in metres. */
  public void drawSection(Path file, double low, double high, double depth) throws IOException {
    Picture.save(file, () -> models.spots().section(new View(low, high, depth)));
  }

  ModelTable table() {
    return models;
  }

  @Override
  public String toString() {
    return "Models[%s rows, warnings=%s]".formatted(models.table().rows().size(), warnings);
  }
}
