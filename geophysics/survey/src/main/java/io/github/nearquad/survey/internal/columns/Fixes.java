package io.github.nearquad.survey.internal.columns;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The conductivities and depths that the user knows: each is one number, or a column of the survey.
 */
public final class Fixes {
  private static final Pattern FIX =
      Pattern.compile("(?i)\\s*(layer|depth)(\\d{1,4})\\s*=\\s*(.*?)\\s*");

  private final Numbers numbers;
  private final double[] depths;
  private final boolean areFree;
  private final Map<Integer, Source> conductivities = new TreeMap<>();
  private final Map<Integer, Source> bottoms = new TreeMap<>();

  /** A value in SI, unless there is a column. */
  private record Source(double value, @Nullable Column column) {}

  /**
   * Reads fixes such as {@code layer1=48} and {@code depth1=water}, for depths that may be free.
   */
  public Fixes(Contents table, List<String> fixes, double[] depths, boolean areFree) {
    numbers = table.numbers();
    this.depths = depths.clone();
    this.areFree = areFree;
    fixes.forEach(fix -> add(table, fix));
  }

  /** Returns none. */
  public static Fixes none(Contents table) {
    return new Fixes(table, List.of(), new double[0], false);
  }

  private void add(Contents table, String fix) {
    Matcher parts = FIX.matcher(fix);
    Double value = parts.matches() ? Doubles.tryParse(parts.group(3)) : null;
    if (!parts.matches()
        || (value == null ? table.columns(parts.group(3)).length == 0 : !(value >= 0))) {
      throw new InvalidInputException(
          "--fix "
              + fix
              + " is not layerK=V with V from 0 up, such as layer1=48, nor depthK=V; V may also name a column, of "
              + String.join(", ", table.header()));
    }
    String kind = Ascii.toLowerCase(parts.group(1));
    boolean isLayer = kind.equals("layer");
    int layer = Integer.parseInt(parts.group(2)) - 1;
    int count = depths.length + (isLayer ? 1 : 0);
    if (layer < 0 || layer >= count) {
      throw new InvalidInputException(
          "--fix %s: the %ss are %s1 to %s%s".formatted(fix, kind, kind, kind, count));
    }
    Source source =
        value != null
            ? new Source(isLayer ? value / 1000 : value, null)
            : new Source(
                isLayer ? 0 : depths[layer],
                Column.named(table, parts.group(3), isLayer ? Unit.CONDUCTIVITY : Unit.LENGTH));
    if ((isLayer ? conductivities : bottoms).put(layer, source) != null) {
      throw new InvalidInputException("--fix names " + kind + (layer + 1) + " twice");
    }
    if (!isLayer) {
      depths[layer] = source.value;
    }
  }

  /** Returns the inversion that holds them. */
  public Inversion inversion(Instrument instrument) {
    Inversion inversion = Inversion.of(instrument, depths);
    for (Map.Entry<Integer, Source> fix : conductivities.entrySet()) {
      inversion = inversion.withFixed(fix.getKey(), fix.getValue().value);
    }
    for (int layer : bottoms.keySet()) {
      inversion = inversion.withFixedDepth(layer);
    }
    return areFree ? inversion.withFreeDepths() : inversion;
  }

  /** Returns a station with what its row knows. */
  public Station applied(Station given, Row row) throws BadRowException {
    Station station = given;
    for (Map.Entry<Integer, Source> fix : conductivities.entrySet()) {
      Column column = fix.getValue().column;
      if (column != null) {
        double value = column.required(row, numbers);
        if (!(value >= 0 && value <= Ranges.MAX_CONDUCTIVITY)) {
          throw column.impossible(row, "is not a conductivity");
        }
        station = station.withConductivity(fix.getKey(), value);
      }
    }
    double[] held = new double[depths.length];
    Arrays.setAll(held, j -> areFree && !bottoms.containsKey(j) ? Double.NaN : depth(j, row));
    for (Map.Entry<Integer, Source> fix : bottoms.entrySet()) {
      Column column = fix.getValue().column;
      if (column != null) {
        int layer = fix.getKey();
        double depth = column.required(row, numbers);
        if (!(depth >= Ranges.THINNEST && depth <= Ranges.THICKEST)
            || Arrays.stream(held, 0, layer).anyMatch(above -> above >= depth)
            || Arrays.stream(held, layer + 1, held.length).anyMatch(below -> below <= depth)) {
          throw column.impossible(
              row, "is not a depth above 0 and between the interfaces next to it");
        }
        station = station.withDepth(layer, depth);
      }
    }
    return station;
  }

  private double depth(int layer, Row row) {
    Source source = bottoms.get(layer);
    return source == null || source.column == null
        ? depths[layer]
        : source.column.value(row, numbers);
  }
}
