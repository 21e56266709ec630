package io.github.nearquad.survey.internal.pictures;

import com.google.common.base.Ascii;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.survey.internal.places.Place;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.output.WholeFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The grid of a map in mS/m, as a GeoTIFF that the user may have asked for. It is opened before the
 * work, and written after.
 */
public final class Raster implements Closeable {
  private static final Pattern CRS = Pattern.compile("(?i)\\s*(?:EPSG\\s*:*\\s*)?(\\d{4,5})\\s*");

  private final @Nullable WholeFile file;

  /** The EPSG code, or 0. */
  private final int code;

  /** Opens the file, if there is a path, for positions in a system such as {@code EPSG:27700}. */
  public Raster(@Nullable Path path, @Nullable String crs) throws IOException {
    Matcher given = CRS.matcher(crs == null ? "" : crs);
    code = given.matches() ? Integer.parseInt(given.group(1)) : 0;
    if (crs != null && !GeoTiff.isCode(code)) {
      throw new InvalidInputException(
          "the coordinate system '"
              + crs
              + "' is not an EPSG code from 1024 to 32766, such as EPSG:27700");
    }
    if (path == null && crs != null) {
      throw new InvalidInputException("--crs needs --raster");
    }
    if (path != null && !Ascii.toLowerCase(path.toString()).matches("(?s).*\\.tiff?")) {
      throw new InvalidInputException("a raster is a GeoTIFF, so " + path + " must end in .tif");
    }
    file = path == null ? null : new WholeFile(path);
  }

  /** Writes one as the whole job. */
  public static void save(Path path, @Nullable String crs, Spots spots) throws IOException {
    try (Raster raster = new Raster(path, crs)) {
      raster.write(spots, View.FITTED, warning -> {});
    }
  }

  public boolean isWanted() {
    return file != null;
  }

  /** Refuses rows that cannot be put on such a grid. */
  public void check(Spots spots) {
    boolean isGlobe = spots.requireMappable().kind() == Positions.Kind.GLOBE;
    if (code != 0 && isGlobe != GeoTiff.isGeographic(code)) {
      throw new InvalidInputException(
          isGlobe
              ? "EPSG:"
                  + code
                  + " is for x and y, but the rows have latitude and longitude; leave it out"
              : "EPSG:"
                  + code
                  + " is in degrees; rename the positions, as in --columns x=longitude,y=latitude");
    }
  }

  public void write(Spots spots, View view, Messages messages) throws IOException {
    if (file == null) {
      return;
    }
    check(spots);
    Positions positions = spots.requireMappable();
    List<Spot> placed = spots.placed();
    MapGrid grid = new MapGrid(placed);
    double cell = Math.max(grid.east.length(), grid.north.length()) / MapPainter.LARGEST_PANEL;
    int width = (int) Math.round(grid.east.length() / cell);
    int height = (int) Math.round(grid.north.length() / cell);
    int[] shown =
        grid.nearest(
            width,
            height,
            centre -> {
              Place stated = positions.coordinates(centre);
              return positions.at(stated.x(), stated.y());
            });
    int system = code == 0 && positions.kind() == Positions.Kind.GLOBE ? GeoTiff.WGS_84 : code;
    new GeoTiff(
            width,
            height,
            positions.coordinates(new Place(grid.east.low(), grid.north.high())),
            positions.coordinates(new Place(grid.east.high(), grid.north.low())),
            system,
            spots.titles(placed, view))
        .write(
            (band, index) ->
                shown[index] < 0 ? Double.NaN : 1000 * placed.get(shown[index]).value(band),
            file.stream());
    file.commit();
    if (system == 0) {
      messages.warn(
          "the raster has no coordinate system; say what x and y are in, as with --crs EPSG:27700");
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
