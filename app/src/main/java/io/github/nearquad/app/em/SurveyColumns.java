package io.github.nearquad.app.em;

import com.google.common.collect.Sets;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.input.Unit;
import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Coil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The readings in a survey's header: coils by name, as apparent conductivity or as {@code _quad},
 * or the {@code Cond.1[mS/m]} columns of a CMD instrument's own export.
 */
final class SurveyColumns {
  static final String EXPECTED = "columns such as HCP1.48f10000h1, VCP0.32_quad or Cond.1[mS/m]";

  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;
  private static final Pattern EXPORT =
      Pattern.compile("cond[.\\h_]*([1-9])\\.?(?!\\d)(.*)", FLAGS);
  private static final Pattern PART =
      Pattern.compile("[\\h_-]*(?:(quad)(?:rature)?|inph(?:ase)?)(.*)", FLAGS);

  private final Map<Coil, List<Suffixed>> apparent = new LinkedHashMap<>();
  private final Map<Coil, List<Suffixed>> quadrature = new LinkedHashMap<>();
  private final List<Coil> coils;

  /** For each coil, the column that is fitted, scaled to give Im(Hs/Hp). */
  private final List<Column> fitted = new ArrayList<>();

  private final List<Column> all = new ArrayList<>();

  SurveyColumns(List<String> header, CoilOptions options, Calibration calibration) {
    for (int c = 0; c < header.size(); c++) {
      classify(c, header.get(c), options);
    }
    // In a fixed order, so that the order of the columns cannot change a digit of the fit.
    coils =
        Sets.union(apparent.keySet(), quadrature.keySet()).stream()
            .sorted(Comparator.comparing(Coil::toString))
            .toList();
    if (coils.isEmpty()) {
      throw new InvalidInputException("the file has no readings to fit; expected " + EXPECTED);
    }
    if (calibration != Calibration.NONE && apparent.isEmpty()) {
      throw new InvalidInputException(
          "--calibration rescales apparent conductivities, but the file has only _quad columns");
    }
    coils.forEach(coil -> fitted.add(choose(coil, calibration)));
  }

  static boolean isKnown(String name) {
    return EXPORT.matcher(name).matches() || CoilName.parse(name).isPresent();
  }

  List<Coil> coils() {
    return coils;
  }

  /** Returns the column of each coil, scaled to give Im(Hs/Hp). */
  List<Column> fitted() {
    return fitted;
  }

  /** Returns those, and any that repeat them in another form. */
  List<Column> all() {
    return all;
  }

  private void classify(int index, String text, CoilOptions options) {
    Matcher export = EXPORT.matcher(text);
    if (export.matches()) {
      add(
          apparent,
          exported(Integer.parseInt(export.group(1)), text, options),
          new Suffixed(index, text, export.group(2)));
    }
    CoilName.parse(text)
        .filter(name -> options.takes(name.orientation()))
        .ifPresent(
            name -> {
              Matcher part = PART.matcher(name.rest());
              if (!part.matches()) {
                add(apparent, options.complete(name), new Suffixed(index, text, name.rest()));
              } else if (part.group(1) != null) {
                add(quadrature, options.complete(name), new Suffixed(index, text, part.group(2)));
              }
            });
  }

  private static Coil exported(int number, String text, CoilOptions options) {
    if (!options.hasInstrument() || !options.hasOrientation()) {
      throw new InvalidInputException(
          "column '"
              + text
              + "' does not say which coil it is; add --instrument, and --orientation HCP (Hi) or VCP (Lo)");
    }
    List<Coil> coils = options.instrumentCoils();
    if (number > coils.size()) {
      throw new InvalidInputException(
          "the file has '"
              + text
              + "', but the instrument has "
              + coils.size()
              + " coils in that orientation");
    }
    return coils.get(number - 1);
  }

  private static void add(Map<Coil, List<Suffixed>> kind, Coil coil, Suffixed cell) {
    kind.computeIfAbsent(coil, key -> new ArrayList<>()).add(cell);
  }

  /** The quadrature itself is preferred, unless the user says how the other was scaled. */
  private Column choose(Coil coil, Calibration calibration) {
    Optional<Column> direct =
        Optional.ofNullable(quadrature.get(coil)).map(cells -> Suffixed.choose(cells, Unit.RATIO));
    Optional<Column> scaled =
        Optional.ofNullable(apparent.get(coil))
            .map(cells -> Suffixed.choose(cells, Unit.CONDUCTIVITY))
            .map(
                c ->
                    new Column(
                        c.index(), c.name(), c.perSi() / calibration.quadraturePerReading(coil)));
    direct.ifPresent(all::add);
    scaled.ifPresent(all::add);
    return (calibration == Calibration.NONE ? direct.or(() -> scaled) : scaled.or(() -> direct))
        .orElseThrow();
  }
}
