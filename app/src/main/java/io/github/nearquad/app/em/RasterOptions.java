package io.github.nearquad.app.em;

import io.github.nearquad.survey.internal.pictures.Raster;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that write a map for a GIS. */
final class RasterOptions {
  @Option(
      names = "--raster",
      paramLabel = "FILE.tif",
      description =
          "Write the map's grid as a GeoTIFF in mS/m, with a band for each layer or coil.")
  private @Nullable Path file;

  @Option(
      names = "--crs",
      paramLabel = "EPSG:N",
      description = "What x and y are in, for --raster, such as EPSG:27700.")
  private @Nullable String crs;

  boolean areGiven() {
    return file != null;
  }

  Raster open() throws IOException {
    return new Raster(file, crs);
  }
}
