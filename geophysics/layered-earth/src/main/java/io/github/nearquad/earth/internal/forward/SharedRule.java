package io.github.nearquad.earth.internal.forward;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * One set of wavenumbers for all coils of a frequency, and a row of weights for each coil.
 *
 * <p>It interpolates λ² R₀ at Chebyshev points in asinh(λ / scale), and everything else is in the
 * weights. Two further rows give the interpolant's last coefficients, so that each use estimates
 * its own error and a model that the rule does not fit is noticed.
 */
final class SharedRule {
  private static final int CHECK_ROWS = 2;

  /** The moments within this distance of the count tell what the neglected terms are worth. */
  private static final int NEAR = 12;

  /** The true error can be a little above the bare estimate. */
  private static final double SAFETY = 3;

  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private final double omegaMu;
  private final int[] slots;
  private final double[] wavenumbers;

  /** The coils' rows, the check rows, and zeros up to a multiple of four. */
  private final double[][] rows;

  private final Doubt[] doubts;

  /** A coil's error is tail × the last coefficients + leak × |R₀(cut)| + rounding × |R₀(top)|. */
  private record Doubt(double tail, double leak, int cut, double rounding) {}

  /**
   * Builds the rule for some of an instrument's coils.
   *
   * @param slots the places of those coils in the instrument
   * @param folds the e-folds of accuracy to which the integrals are ended
   * @param wary whether to allow for last coefficients that are rounding noise, which all the
   *     others then share
   */
  SharedRule(
      List<CoilKernel> coils, int[] slots, double scale, double folds, int count, boolean wary) {
    this.slots = slots;
    omegaMu = Reflection.omegaMu(coils.get(slots[0]).frequency());
    double top = FastMath.asinh(reach(coils, slots, folds) / scale);
    double[] cosines = new double[4 * count];
    Arrays.setAll(cosines, j -> Math.cos(Math.PI * j / (2 * count)));
    wavenumbers = new double[count];
    Arrays.setAll(wavenumbers, i -> scale * Math.sinh(top * (1 - cosines[2 * i + 1]) / 2));
    rows = new double[(slots.length + CHECK_ROWS + 3) / 4 * 4][count];
    doubts = new Doubt[slots.length];
    for (int c = 0; c < slots.length; c++) {
      CoilMoments moments = new CoilMoments(coils.get(slots[c]), folds, scale, top, count + NEAR);
      for (int k = 0; k < count; k++) {
        addCoefficient(k, moments.get(k), cosines, rows[c]);
      }
      doubts[c] = doubt(moments, wary ? 0 : count - NEAR);
    }
    for (int c = 0; c < CHECK_ROWS; c++) {
      addCoefficient(count - 1 - c, 1, cosines, rows[slots.length + c]);
    }
  }

  static double reach(List<CoilKernel> coils, int[] slots, double folds) {
    return Arrays.stream(slots)
        .mapToDouble(slot -> CoilMoments.reach(coils.get(slot), folds))
        .max()
        .orElseThrow();
  }

  /** Adds a multiple of the row that takes R₀ to the k-th Chebyshev coefficient of λ² R₀. */
  private void addCoefficient(int k, double multiple, double[] cosines, double[] row) {
    double factor = multiple * (k == 0 ? 1 : 2) / row.length;
    for (int i = 0; i < row.length; i++) {
      row[i] +=
          factor * cosines[k * (2 * i + 1) % cosines.length] * wavenumbers[i] * wavenumbers[i];
    }
  }

  private Doubt doubt(CoilMoments moments, int firstMoment) {
    int count = wavenumbers.length;
    double tail =
        IntStream.range(firstMoment, count + NEAR)
            .mapToDouble(k -> Math.abs(moments.get(k)))
            .max()
            .orElseThrow();
    int cut = (int) Arrays.stream(wavenumbers).filter(lambda -> lambda < moments.cut()).count();
    double last = wavenumbers[count - 1];
    return new Doubt(
        SAFETY * tail,
        moments.leak(),
        Math.max(0, cut - 1),
        ROUNDING * moments.magnitude() * last * last);
  }

  double omegaMu() {
    return omegaMu;
  }

  double[] wavenumbers() {
    return wavenumbers;
  }

  /**
   * Writes the coils' readings, and returns whether all are within a relative tolerance.
   *
   * @param r the part of R₀ that dies out
   * @param images what the rest adds to each coil's in-phase part
   */
  boolean apply(
      ComplexArray r, double[] images, double tolerance, double[] readings, double[] sums) {
    int count = wavenumbers.length;
    project(r, count, slots.length + CHECK_ROWS, sums);
    double tail = 0;
    for (int c = slots.length; c < slots.length + CHECK_ROWS; c++) {
      tail += modulus(sums[2 * c], sums[2 * c + 1]);
    }
    double atTop = Math.abs(r.re[count - 1]) + Math.abs(r.im[count - 1]);
    boolean within = true;
    for (int c = 0; c < slots.length; c++) {
      Doubt doubt = doubts[c];
      double atCut = Math.abs(r.re[doubt.cut]) + Math.abs(r.im[doubt.cut]);
      double error = doubt.tail * tail + doubt.leak * atCut + doubt.rounding * atTop;
      double inPhase = sums[2 * c] + images[slots[c]];
      within &= error <= tolerance * Math.max(Math.abs(inPhase), Math.abs(sums[2 * c + 1]));
      readings[2 * slots[c]] = inPhase;
      readings[2 * slots[c] + 1] = sums[2 * c + 1];
    }
    return within;
  }

  /** Writes the coils' transforms of values that are zero past the first n. */
  void transform(ComplexArray values, int n, double[] out, double[] sums) {
    project(values, n, slots.length, sums);
    for (int c = 0; c < slots.length; c++) {
      out[2 * slots[c]] = sums[2 * c];
      out[2 * slots[c] + 1] = sums[2 * c + 1];
    }
  }

  /** Writes the same, times i × factor. */
  void transformTimesI(ComplexArray values, int n, double factor, double[] out, double[] sums) {
    project(values, n, slots.length, sums);
    for (int c = 0; c < slots.length; c++) {
      out[2 * slots[c]] = -factor * sums[2 * c + 1];
      out[2 * slots[c] + 1] = factor * sums[2 * c];
    }
  }

  /** Adds the entries of this rule's coils. */
  void add(double[] from, double[] to) {
    for (int slot : slots) {
      to[2 * slot] += from[2 * slot];
      to[2 * slot + 1] += from[2 * slot + 1];
    }
  }

  /** Returns the length of the scratch array that a rule for so many coils sums into. */
  static int scratchSize(int coils) {
    return 2 * (coils + CHECK_ROWS + 3);
  }

  /** HotSpot does not vectorise sums, so eight of them run at once to fill the pipeline. */
  private void project(ComplexArray values, int n, int rowCount, double[] sums) {
    double[] re = values.re;
    double[] im = values.im;
    for (int row = 0; row < rowCount; row += 4) {
      double[] a = rows[row];
      double[] b = rows[row + 1];
      double[] c = rows[row + 2];
      double[] d = rows[row + 3];
      double ar = 0, ai = 0, br = 0, bi = 0, cr = 0, ci = 0, dr = 0, di = 0;
      for (int i = 0; i < n; i++) {
        ar += a[i] * re[i];
        ai += a[i] * im[i];
        br += b[i] * re[i];
        bi += b[i] * im[i];
        cr += c[i] * re[i];
        ci += c[i] * im[i];
        dr += d[i] * re[i];
        di += d[i] * im[i];
      }
      sums[2 * row] = ar;
      sums[2 * row + 1] = ai;
      sums[2 * row + 2] = br;
      sums[2 * row + 3] = bi;
      sums[2 * row + 4] = cr;
      sums[2 * row + 5] = ci;
      sums[2 * row + 6] = dr;
      sums[2 * row + 7] = di;
    }
  }

  private static double modulus(double re, double im) {
    return Math.sqrt(re * re + im * im);
  }
}
