package io.github.nearquad.numerics.rules;

import java.util.Arrays;

/**
 * Estimates of the eigenvalues of a small {@link ShiftedJacobi}, by the QL iteration without square
 * roots of Pal, Walker and Kahan. Its steps wait on one another, so it wins only where there are
 * too few eigenvalues to sweep side by side.
 */
final class QlSeeds {
  /** A squared link this small, over the gap, leaves an error that one Newton step removes. */
  private static final double DEFLATED = 1e-10;

  /** The iteration is cubic and takes two or three; the caller checks the result. */
  private static final int MAX_STEPS = 30;

  private QlSeeds() {}

  /** Returns the estimates, ascending. The caller must check them. */
  static double[] of(ShiftedJacobi matrix) {
    int n = matrix.size();
    double[] d = new double[n];
    double[] links = new double[n];
    for (int k = 0; k < n; k++) {
      d[k] = matrix.diagonal(k);
      links[k] = k + 1 < n ? matrix.q()[k] * matrix.e()[k] : 0;
    }
    for (int l = 0; l < n - 1; l++) {
      for (int step = 0;
          step < MAX_STEPS && links[l] > DEFLATED * Math.abs(d[l] * (d[l + 1] - d[l]));
          step++) {
        double half = (d[l + 1] - d[l]) / 2;
        sweep(
            d,
            links,
            l,
            d[l] - links[l] / (half + Math.copySign(Math.sqrt(half * half + links[l]), half)));
      }
    }
    Arrays.sort(d);
    return d;
  }

  /** With p = γ² / c rearranged so that the two divisions of a step need not wait on each other. */
  private static void sweep(double[] d, double[] links, int l, double shift) {
    int last = d.length - 1;
    double gamma = d[last] - shift;
    double p = gamma * gamma;
    double sin = 0;
    for (int i = last - 1; i >= l; i--) {
      double link = links[i];
      double norm = p + link;
      double scaled = p * (d[i] - shift) - link * gamma;
      double inverse = 1 / norm;
      double before = gamma;
      links[i + 1] = sin * norm;
      sin = link * inverse;
      gamma = scaled * inverse;
      d[i + 1] = before + (d[i] - gamma);
      p = scaled * gamma * (1 / p);
    }
    links[l] = sin * p;
    d[l] = shift + gamma;
  }
}
