package io.github.nearquad.earth;

import java.util.Random;
import java.util.stream.Stream;

/** Models for tests: from a reference table's cells, or at random. */
public final class Models {
  private Models() {}

  public static Earth parse(String conductivities, String thicknesses) {
    return Earth.of(numbers(conductivities), numbers(thicknesses));
  }

  /** Returns layers of 0.5 to 3,000 mS/m and 0.05 to 5 m. */
  public static Earth random(Random random, int layers) {
    return Earth.of(
        random.doubles(layers).map(u -> 0.0005 * Math.pow(6000, u)).toArray(),
        random.doubles(layers - 1).map(u -> 0.05 * Math.pow(100, u)).toArray());
  }

  static double[] numbers(String cell) {
    return cell == null
        ? new double[0]
        : Stream.of(cell.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  static Coil coil(String name) {
    double[] parts = numbers(name.substring(3).replaceAll("[fh]", " "));
    return new Coil(Orientation.valueOf(name.substring(0, 3)), parts[0], parts[1], parts[2]);
  }

  /** Returns such layers with susceptibilities of 1e-5 to 0.3, or of 0. */
  static Earth magnetic(Random random, int layers) {
    return random(random, layers)
        .withSusceptibilities(
            random.doubles(layers).map(u -> u < 0.2 ? 0 : 0.3 * Math.pow(2.5e-6, 1 - u)).toArray());
  }
}
