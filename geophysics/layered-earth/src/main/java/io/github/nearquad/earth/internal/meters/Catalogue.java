package io.github.nearquad.earth.internal.meters;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Orientation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The coils of commercial conductivity meters, on the ground, each with the source of its figures.
 */
public final class Catalogue {
  /**
   * A meter.
   *
   * @param coils its coils, by orientation and then by offset or frequency
   * @param bucking the offset of its bucking coil, or 0
   * @param source where the figures are from, or that they are unconfirmed
   */
  public record Meter(List<Coil> coils, double bucking, String source) {}

  private static final String UNCONFIRMED = "unconfirmed";
  private static final String EMAGPY = "EMagPy's example surveys";
  private static final String GHENT = "Hanssens's FDEM code, Ghent University";
  private static final String HALF_DUALEM = "dualem.com; the PRP offset is unconfirmed";
  private static final String TEXTBOOK = "the textbook Field Geophysics, section 8.2.2";

  private static final ImmutableMap<String, Meter> METERS =
      ImmutableMap.<String, Meter>builder()
          .put("cmd-mini-explorer", coplanar(EMAGPY, offset -> 30_000, 0.32, 0.71, 1.18))
          .put(
              "cmd-mini-explorer-6l",
              coplanar(UNCONFIRMED, offset -> 30_000, 0.2, 0.33, 0.5, 0.72, 1.03, 1.5))
          .put("cmd-explorer", coplanar(EMAGPY, offset -> 10_000, 1.48, 2.82, 4.49))
          .put("dualem-1", dualem(GHENT, 1))
          .put("dualem-1h", dualem(UNCONFIRMED, 0.5, 1))
          .put("dualem-2", dualem(HALF_DUALEM, 2))
          .put("dualem-21", dualem(GHENT, 1, 2))
          .put("dualem-21h", dualem(GHENT, 0.5, 1, 2))
          .put("dualem-4", dualem(HALF_DUALEM, 4))
          .put("dualem-42", dualem(UNCONFIRMED, 2, 4))
          .put("dualem-421", dualem(GHENT, 1, 2, 4))
          .put("dualem-642", dualem(GHENT, 2, 4, 6))
          .put("dualem-842", dualem("empymod's examples", 2, 4, 8))
          .put("em31", coplanar(TEXTBOOK + ", and geonicsrental.com", offset -> 9800, 3.66))
          .put("em34", coplanar(TEXTBOOK, offset -> 640_000 / (offset * offset), 10, 20, 40))
          .put("em38", coplanar(UNCONFIRMED, offset -> 14_600, 1))
          .put(
              "em38-mk2",
              coplanar("Geonics's manual; the frequency is unconfirmed", offset -> 14_500, 0.5, 1))
          .put(
              "emp-400",
              tunable("the manual of the AGT plugin for QGIS", 1.219, 0, 5000, 10_000, 15_000))
          .put(
              "gem-2",
              tunable(
                  "empymod's examples; the bucking coil is unconfirmed by the maker",
                  1.66,
                  1.035,
                  750,
                  3750,
                  18_750))
          .buildOrThrow();

  private Catalogue() {}

  public static List<String> names() {
    return METERS.keySet().asList();
  }

  /** Returns a meter. The S of a DUALEM's name marks the model without a console. */
  public static Meter meter(String name) {
    Meter meter = METERS.get(Ascii.toLowerCase(name).replaceFirst("^(dualem-.+)s$", "$1"));
    if (meter == null) {
      throw new InvalidInputException(
          "unknown instrument '" + name + "'; known: " + String.join(", ", names()));
    }
    return meter;
  }

  private static Meter coplanar(String source, DoubleUnaryOperator frequency, double... offsets) {
    return bothWays(
        source, 0, offsets, (held, r) -> new Coil(held, r, frequency.applyAsDouble(r), 0));
  }

  /** The user chooses such a meter's frequencies; these are for when none are given. */
  private static Meter tunable(
      String source, double offset, double bucking, double... frequencies) {
    return bothWays(
        source, bucking, frequencies, (held, hertz) -> new Coil(held, offset, hertz, 0));
  }

  private static Meter bothWays(
      String source, double bucking, double[] values, BiFunction<Orientation, Double, Coil> coil) {
    return new Meter(
        Stream.of(Orientation.HCP, Orientation.VCP)
            .flatMap(held -> Arrays.stream(values).mapToObj(value -> coil.apply(held, value)))
            .toList(),
        bucking,
        source);
  }

  private static Meter dualem(String source, double... offsets) {
    return new Meter(
        Stream.concat(
                Arrays.stream(offsets).mapToObj(r -> new Coil(Orientation.HCP, r, 9000, 0)),
                Arrays.stream(offsets).mapToObj(r -> new Coil(Orientation.PRP, r + 0.1, 9000, 0)))
            .toList(),
        0,
        source);
  }
}
