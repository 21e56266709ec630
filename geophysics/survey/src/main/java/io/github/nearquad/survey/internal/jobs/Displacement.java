package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Instrument;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Warns where displacement currents matter, which the forward model leaves out. They grow with the
 * height and with the ground's resistivity, so their share is computed for the row in which these
 * are worst together. Threads share it.
 */
final class Displacement {
  /** A share above this is worth a warning. */
  private static final double MATTERS = 0.01;

  /** The relative permittivity of moist soil or rock. */
  private static final double PERMITTIVITY = 10;

  /**
   * What that adds lies mostly in the other part of the reading, so it must be larger to matter.
   */
  private static final double MATTERS_WITH_PERMITTIVITY = 0.05;

  private final Instrument instrument;
  private final Coil fastest;
  private final DoubleAccumulator highest = new DoubleAccumulator(Math::max, 0);
  private volatile @Nullable Case worst;

  /** A row, with about its √σ over its footprint. */
  private record Case(double induction, Earth earth, double height) {}

  Displacement(Instrument instrument) {
    this.instrument = instrument;
    fastest =
        instrument.coils().stream()
            .max(Comparator.comparingDouble(Coil::displacementShare))
            .orElseThrow();
  }

  /** Takes note of a model, under coils at a height, or at their own for NaN. */
  void add(Earth earth, double height) {
    add(earth.conductivities(), earth.thicknesses(), height, () -> earth);
  }

  /** Does the same without building the model, unless it is the worst so far. */
  void add(double[] conductivities, double[] thicknesses, double height, Supplier<Earth> earth) {
    double above = Double.isNaN(height) ? fastest.height() : height;
    double footprint = 2 * above + fastest.offset();
    double mean = 0;
    double depth = 0;
    for (int j = 0; j < conductivities.length; j++) {
      double share = footprint / (footprint + 2 * depth);
      depth += j < thicknesses.length ? thicknesses[j] : Double.POSITIVE_INFINITY;
      mean += Math.sqrt(conductivities[j]) * (share - footprint / (footprint + 2 * depth));
    }
    highest.accumulate(above);
    Case known = worst;
    if (known == null || mean / footprint < known.induction) {
      offer(new Case(mean / footprint, earth.get(), height));
    }
  }

  private synchronized void offer(Case other) {
    worst = worst == null || other.induction < worst.induction ? other : worst;
  }

  Optional<String> warning() {
    Case row = worst;
    if (row == null) {
      return Optional.empty();
    }
    Coil coil =
        instrument.coils().stream()
            .map(each -> Double.isNaN(row.height) ? each : each.atHeight(row.height))
            .max(Comparator.comparingDouble(each -> each.displacementShare(row.earth, 1)))
            .orElseThrow();
    Coil high = Double.isNaN(row.height) ? fastest : fastest.atHeight(highest.get());
    double overGround = coil.displacementShare(row.earth, 1);
    boolean isHeight = high.displacementShare() > overGround;
    double share = isHeight ? high.displacementShare() : overGround;
    double moist = Math.max(share, coil.displacementShare(row.earth, PERMITTIVITY));
    if (!(share > MATTERS || moist > MATTERS_WITH_PERMITTIVITY)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "displacement currents, which the model leaves out, are about %.1f %% of the reading of %s, and up to %.1f %% if the ground's relative permittivity is %.0f",
            100 * share,
            isHeight ? high : coil,
            100 * moist,
            PERMITTIVITY));
  }
}
