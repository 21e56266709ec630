package io.github.nearquad.app.em;

import io.github.nearquad.earth.Calibration;
import picocli.CommandLine.Option;

/** The maker's scaling of a meter's readings. */
final class CalibrationOption {
  @Option(
      names = "--calibration",
      paramLabel = "F-0m|F-1m",
      description =
          "The maker's scaling of the conductivities that the meter shows. F-Ground is F-0m.")
  private String name = "none";

  Calibration calibration() {
    return Calibration.named(name);
  }
}
