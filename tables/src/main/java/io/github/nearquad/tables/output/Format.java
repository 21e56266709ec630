package io.github.nearquad.tables.output;

import com.google.common.base.Ascii;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output formats. */
public enum Format {
  /** Aligned columns, for reading. */
  TABLE,
  /** RFC 4180, with line feeds. */
  CSV,
  /** An array of objects, or one object. */
  JSON,
  /** A point for each row that has a latitude and a longitude. */
  GEOJSON;

  /** Returns the kind of JSON that a file's name ends in, if any. */
  public static Optional<Format> suggestedBy(Path path) {
    return Stream.of(JSON, GEOJSON)
        .filter(format -> Ascii.toUpperCase(path.toString()).endsWith("." + format))
        .findFirst();
  }

  /** Returns the layout of a table; the sample of its rows sets the widths of aligned columns. */
  public Layout layout(List<String> columns, List<List<Cell>> sample) {
    return switch (this) {
      case TABLE -> new AlignedLayout(columns, sample);
      case CSV -> new CsvLayout(columns);
      case JSON -> new JsonLayout(columns);
      case GEOJSON -> new GeoJsonLayout(columns);
    };
  }

  /** Spells a result of one row. */
  public String single(List<String> names, List<Cell> values) {
    return switch (this) {
      case TABLE -> {
        List<List<Cell>> pairs =
            IntStream.range(0, names.size())
                .mapToObj(i -> List.of(Cell.of(names.get(i)), values.get(i)))
                .toList();
        yield new AlignedLayout(List.of("", ""), pairs).rows(pairs, true);
      }
      case CSV -> new CsvLayout(names).head() + new CsvLayout(names).rows(List.of(values), true);
      case JSON -> new JsonLayout(names).object(values) + "\n";
      case GEOJSON -> throw GeoJsonLayout.refusal();
    };
  }
}
