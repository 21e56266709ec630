package io.github.nearquad.benchmarks;

import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Orientation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Digital Hankel filters in libdlf's text files: ∫ f(λ) J(λr) dλ ≈ Σ f(base / r) weight / r. */
public enum Filter {
  /** Guptasarma and Singh (1997), with 61 points for J₀ and 47 for J₁. */
  GUPTASARMA_SINGH("hankel_gupt_61_1997_j0.txt", "hankel_gupt_47_1997_j1.txt"),
  /** Key (2009), with 201 points. */
  KEY("hankel_key_201_2009_j0j1.txt", "hankel_key_201_2009_j0j1.txt");

  /** A coil reads the sum of weight × R₀(wavenumber) over its taps. */
  record Tap(int coil, double wavenumber, double weight) {}

  private final String forOrderZero;
  private final String forOrderOne;

  Filter(String forOrderZero, String forOrderOne) {
    this.forOrderZero = forOrderZero;
    this.forOrderOne = forOrderOne;
  }

  /**
   * Returns the taps of HCP and PRP coils, with all that does not depend on the model folded in.
   */
  List<Tap> taps(Path folder, List<Coil> coils) throws IOException {
    List<Tap> taps = new ArrayList<>();
    for (int c = 0; c < coils.size(); c++) {
      Coil coil = coils.get(c);
      boolean orderZero = coil.orientation() == Orientation.HCP;
      for (String line :
          Files.readAllLines(folder.resolve(orderZero ? forOrderZero : forOrderOne))) {
        if (!line.isBlank() && !line.startsWith("#")) {
          double[] row =
              Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
          double lambda = row[0] / coil.offset();
          double weight = row[orderZero ? 1 : row.length - 1];
          taps.add(
              new Tap(
                  c, lambda, -row[0] * row[0] * Math.exp(-2 * coil.height() * lambda) * weight));
        }
      }
    }
    return taps;
  }
}
