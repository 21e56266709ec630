package io.github.nearquad.quadrature.transform;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.classical.LegendrePanel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The radii at which a transform is really computed. It is as smooth in ln r as its function is in
 * ln x, so where the caller's radii crowd, a panel's nodes stand for them all.
 */
final class RadialGrid {

  /** Over a panel, a power may grow by e^this before its small end drowns in rounding. */
  private static final double LOG_GROWTH = 4;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  /** Interpolation pays where a panel has half as many radii again as nodes. */
  private static final int CROWD = 3 * RULE.size() / 2;

  /**
   * How much interpolation may amplify the errors at the nodes, which are not all at their worst.
   */
  private static final double AMPLIFICATION = 3;

  private final int size;
  private final List<Panel> panels = new ArrayList<>();
  private final double[] nodes;

  /**
   * The caller's radii in one range of ln r.
   *
   * @param rows their places among the caller's
   * @param t where each lies in the panel; none if they are nodes themselves
   * @param first the place of the panel's first node
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Panel(int[] rows, double[] t, int first) {}

  /** Creates one with panels up to some width in ln r. */
  RadialGrid(double[] radii, double widest, WaveTable waves) {
    size = radii.length;
    double least = Arrays.stream(radii).filter(r -> r > 0).min().orElse(1);
    double range = Math.log(Math.max(least, Doubles.max(radii)) / least);
    // Near 0 the transform goes as the wave's own power, however smooth the function is.
    double count = Math.ceil(range / Math.min(widest, LOG_GROWTH / Math.max(1, waves.power())));
    boolean mayCrowd = count > 0 && count < size;
    double width = range / (mayCrowd ? count : size);
    double last = mayCrowd ? count - 1 : size;
    long[] keys = new long[size]; // the panel, from 1, above the row
    Arrays.setAll(
        keys,
        i -> (long) Math.max(0, 1 + Math.min(last, Math.log(radii[i] / least) / width)) << 32 | i);
    Arrays.sort(keys);
    DoubleStream.Builder chosen = DoubleStream.builder();
    for (int from = 0, to = 0, first = 0; from < size; from = to) {
      long panel = keys[from] >> 32;
      while (to < size && keys[to] >> 32 == panel) {
        to++;
      }
      int[] rows = Arrays.stream(keys, from, to).mapToInt(key -> (int) key).toArray();
      double middle = least * Math.exp((panel - 0.5) * width);
      double[] t = new double[mayCrowd && panel > 0 && rows.length > CROWD ? rows.length : 0];
      Arrays.setAll(t, k -> 2 * Math.log(radii[rows[k]] / middle) / width);
      panels.add(new Panel(rows, t, first));
      for (int j = 0; j < (t.length > 0 ? RULE.size() : rows.length); j++, first++) {
        chosen.add(t.length > 0 ? middle * Math.exp(RULE.node(j) * width / 2) : radii[rows[j]]);
      }
    }
    nodes = chosen.build().toArray();
  }

  /** Returns the radii to compute, about ascending. */
  double[] nodes() {
    return nodes;
  }

  /** Returns the caller's rows that are no nodes. */
  IntStream interpolated() {
    return panels.stream()
        .filter(panel -> panel.t.length > 0)
        .flatMapToInt(panel -> Arrays.stream(panel.rows));
  }

  /** Returns the transform at the caller's radii, from that at the nodes. */
  TransformResult spread(TransformResult known) {
    TransformResult rows = new TransformResult(size);
    for (Panel panel : panels) {
      if (panel.t.length == 0) {
        for (int k = 0; k < panel.rows.length; k++) {
          rows.take(panel.rows[k], known, panel.first + k);
        }
        continue;
      }
      double error =
          AMPLIFICATION * Doubles.max(at(panel, known.errors()))
              + interpolate(panel, known.real(), rows.real())
              + interpolate(panel, known.imaginary(), rows.imaginary());
      for (int row : panel.rows) {
        rows.errors()[row] = error;
      }
    }
    return rows;
  }

  /** Fills in a panel's rows, and returns the error of that. */
  private static double interpolate(Panel panel, double[] known, double[] target) {
    double[] values = at(panel, known);
    if (Doubles.min(values) == 0 && Doubles.max(values) == 0) {
      return 0;
    }
    double[] sums = new double[panel.t.length + 3];
    RULE.sums(RULE.coefficients(values), panel.t, panel.t.length, sums);
    for (int k = 0; k < panel.rows.length; k++) {
      target[panel.rows[k]] = sums[k];
    }
    return RULE.tail(values);
  }

  private static double[] at(Panel panel, double[] known) {
    return Arrays.copyOfRange(known, panel.first, panel.first + RULE.size());
  }
}
