package io.github.nearquad.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a test's files. */
record Folder(Path path) {
  Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(path, "table", ".csv"), text);
  }

  /** Returns the quadrature of an apparent conductivity in mS/m, by its definition. */
  static double quadrature(double apparent, double offset, double hertz) {
    return apparent / 1000 * 2 * Math.PI * hertz * 4e-7 * Math.PI * offset * offset / 4;
  }
}
