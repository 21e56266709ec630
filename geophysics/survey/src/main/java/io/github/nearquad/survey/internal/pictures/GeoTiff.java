package io.github.nearquad.survey.internal.pictures;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import com.google.common.xml.XmlEscapers;
import io.github.nearquad.survey.internal.places.Place;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An uncompressed GeoTIFF 1.0 of 32-bit floats, with NaN for no data. ImageIO's writer cannot
 * declare bands that are neither colours nor alpha.
 *
 * @param width in cells
 * @param height in cells
 * @param northWest the outer corner of the first cell
 * @param southEast that of the last
 * @param code the EPSG code of their coordinates, or 0
 * @param bands the name of each band
 */
record GeoTiff(
    int width, int height, Place northWest, Place southEast, int code, List<String> bands) {
  static final int WGS_84 = 4326;

  private static final int HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  /** The value of a band in a cell, which are counted row by row from the north. */
  interface Values {
    double at(int band, int cell);
  }

  /** A tag of TIFF 6.0, of GeoTIFF or of GDAL, with the number of its type and of its values. */
  private record Field(int tag, int type, int count, ByteBuffer bytes) {
    static Field text(int tag, String text) {
      return new Field(
          tag,
          2,
          text.length() + 1,
          ByteBuffer.wrap((text + "\0\0").getBytes(US_ASCII), 0, (text.length() + 2) / 2 * 2));
    }

    static Field shorts(int tag, int... values) {
      ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * values.length);
      Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
      return new Field(tag, 3, values.length, bytes.flip());
    }

    static Field ints(int tag, int... values) {
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
      bytes.asIntBuffer().put(values);
      return new Field(tag, 4, values.length, bytes);
    }

    static Field doubles(int tag, double... values) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      return new Field(tag, 12, values.length, bytes);
    }
  }

  /** Returns whether GeoTIFF has room for an EPSG code. */
  static boolean isCode(int code) {
    return code >= 1024 && code <= 32766;
  }

  /** Returns whether a code is in the block that GeoTIFF 1.0 gives to latitude and longitude. */
  static boolean isGeographic(int code) {
    return code / 1000 == 4;
  }

  /** Writes the header, each band as one strip, and then the directory. */
  void write(Values values, OutputStream out) throws IOException {
    int strip = Float.BYTES * width * height;
    int directory = HEADER_BYTES + bands.size() * strip;
    out.write(
        ByteBuffer.allocate(HEADER_BYTES)
            .put("MM\0*".getBytes(US_ASCII))
            .putInt(directory)
            .array());
    for (int band = 0; band < bands.size(); band++) {
      ByteBuffer bytes = ByteBuffer.allocate(strip);
      for (int cell = 0; cell < width * height; cell++) {
        bytes.putFloat((float) values.at(band, cell));
      }
      out.write(bytes.array());
    }
    List<Field> fields = fields(strip);
    ByteBuffer entries =
        ByteBuffer.allocate(Short.BYTES + ENTRY_BYTES * fields.size() + Integer.BYTES)
            .putShort((short) fields.size());
    ByteBuffer rest =
        ByteBuffer.allocate(fields.stream().mapToInt(field -> field.bytes.remaining()).sum());
    for (Field field : fields) {
      int end = entries.position() + ENTRY_BYTES;
      entries.putShort((short) field.tag).putShort((short) field.type).putInt(field.count);
      if (field.bytes.remaining() > Integer.BYTES) {
        entries.putInt(directory + entries.capacity() + rest.position());
        rest.put(field.bytes);
      } else {
        entries.put(field.bytes).position(end);
      }
    }
    out.write(entries.array());
    out.write(rest.array(), 0, rest.position());
  }

  private List<Field> fields(int strip) {
    List<Field> fields = new ArrayList<>();
    fields.add(Field.ints(256, width));
    fields.add(Field.ints(257, height));
    fields.add(Field.shorts(258, forEachBand(Float.SIZE))); // BitsPerSample
    fields.add(Field.shorts(259, 1)); // Compression: none
    fields.add(Field.shorts(262, 1)); // PhotometricInterpretation: grey
    fields.add(
        Field.ints(
            273,
            IntStream.range(0, bands.size())
                .map(band -> HEADER_BYTES + band * strip)
                .toArray())); // StripOffsets
    fields.add(Field.shorts(277, bands.size())); // SamplesPerPixel
    fields.add(Field.ints(278, height)); // RowsPerStrip
    fields.add(Field.ints(279, forEachBand(strip))); // StripByteCounts
    fields.add(Field.shorts(284, 2)); // PlanarConfiguration: band after band
    if (bands.size() > 1) {
      fields.add(Field.shorts(338, new int[bands.size() - 1])); // ExtraSamples: unspecified
    }
    fields.add(Field.shorts(339, forEachBand(3))); // SampleFormat: floating point
    fields.add(
        Field.doubles(
            33550,
            (southEast.x() - northWest.x()) / width,
            (northWest.y() - southEast.y()) / height,
            0)); // ModelPixelScale
    fields.add(Field.doubles(33922, 0, 0, 0, northWest.x(), northWest.y(), 0)); // ModelTiepoint
    if (code != 0) {
      // GeoKeyDirectory: a header, the kind of model, that a pixel is an area, and the system.
      boolean isGeographic = isGeographic(code);
      fields.add(
          Field.shorts(
              34735,
              1,
              1,
              0,
              3,
              1024,
              0,
              1,
              isGeographic ? 2 : 1,
              1025,
              0,
              1,
              1,
              isGeographic ? 2048 : 3072,
              0,
              1,
              code));
    }
    fields.add(Field.text(42112, metadata())); // GDAL_METADATA
    fields.add(Field.text(42113, "nan")); // GDAL_NODATA
    return fields;
  }

  private int[] forEachBand(int value) {
    return IntStream.generate(() -> value).limit(bands.size()).toArray();
  }

  private String metadata() {
    String items =
        "<Item name=\"DESCRIPTION\" sample=\"%1$s\" role=\"description\">%2$s</Item><Item name=\"UNITTYPE\" sample=\"%1$s\" role=\"unittype\">mS/m</Item>";
    return IntStream.range(0, bands.size())
        .mapToObj(
            band -> items.formatted(band, XmlEscapers.xmlContentEscaper().escape(bands.get(band))))
        .collect(joining("", "<GDALMetadata>", "</GDALMetadata>"));
  }
}
