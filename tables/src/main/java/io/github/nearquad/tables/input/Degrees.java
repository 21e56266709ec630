package io.github.nearquad.tables.input;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.tables.Messages;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A latitude or a longitude: how its column is named, and how its cells are written. */
public enum Degrees {
  LATITUDE("lat(itude)?", 90, 'N', 'S'),
  LONGITUDE("lon(g|gitude)?|lng", 180, 'E', 'W');

  private static final String NUMBER = "(\\d++(?:[.,]\\d++)?)";
  private static final Pattern CELL =
      Pattern.compile(
          "([-+−NSEW]?)\\h*"
              + NUMBER
              + "(?:\\h*°(?:\\h*"
              + NUMBER
              + "\\h*['′](?:\\h*"
              + NUMBER
              + "\\h*(?:\"|″|''))?)?)?\\h*([NSEW]?)");

  private static final Pattern DOTTED =
      Pattern.compile("^([-+−]?\\d{1,3})\\.([0-5]?\\d)\\.([0-5]?\\d(?:\\.\\d++)?)$");

  @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
  private final Pattern name;

  private final int most;
  private final char plus;
  private final char minus;

  Degrees(String stem, int most, char plus, char minus) {
    name =
        Pattern.compile(
            "(?i)(gps|wgs_?84)?[\\h_.-]*(" + stem + ")([\\h_.-]*([(\\[].*|deg.*|dd|wgs_?84))?");
    this.most = most;
    this.plus = plus;
    this.minus = minus;
  }

  /** Returns the first column with such a name. */
  public OptionalInt columnIn(List<String> header) {
    return IntStream.range(0, header.size())
        .filter(c -> name.matcher(header.get(c)).matches())
        .findFirst();
  }

  /**
   * Returns the degrees of {@code -2.34}, {@code 2°20'40"W}, Geosoft's {@code -2.20.40.0} or a GPS
   * receiver's {@code 00220.67W}, which runs degrees and minutes together; or NaN. A longitude from
   * 180 to 360 is one in the west.
   */
  public double parse(String cell) {
    Matcher parts =
        CELL.matcher(DOTTED.matcher(Ascii.toUpperCase(cell)).replaceFirst("$1°$2'$3''"));
    if (!parts.matches()) {
      Double plain = Doubles.tryParse(cell);
      return plain != null ? inRange(plain) : Double.NaN;
    }
    String side = parts.group(1) + parts.group(5);
    double value =
        number(parts.group(2)) + number(parts.group(3)) / 60 + number(parts.group(4)) / 3600;
    boolean lettered = side.equals(String.valueOf(plus)) || side.equals(String.valueOf(minus));
    if (lettered
        && !parts.group().contains("°")
        && (value > most || parts.group(2).matches("\\d{4}.*"))) {
      value = value % 100 < 60 ? Math.floor(value / 100) + value % 100 / 60 : Double.NaN;
    }
    return !(lettered || side.matches("[-+−]?"))
        ? Double.NaN
        : inRange(side.matches("[-−" + minus + "]") ? -value : value);
  }

  private double inRange(double degrees) {
    boolean isWest = this == LONGITUDE && degrees > most && degrees <= 2 * most;
    return isWest
        ? BigDecimal.valueOf(degrees).subtract(BigDecimal.valueOf(2L * most)).doubleValue()
        : Math.abs(degrees) <= most ? degrees : Double.NaN;
  }

  /** Returns what to say of so many rows without a fix. */
  public static Optional<String> warning(long unplaced) {
    return unplaced == 0
        ? Optional.empty()
        : Optional.of(
            "no latitude and longitude could be read in "
                + Messages.count(unplaced, "row")
                + ", so GeoJSON has a null geometry there");
  }

  /** Returns whether both are known; a receiver without a fix writes two zeros. */
  public static boolean isFix(double latitude, double longitude) {
    return !Double.isNaN(latitude + longitude) && (latitude != 0 || longitude != 0);
  }

  private static double number(@Nullable String text) {
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }
}
