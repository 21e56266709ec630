package io.github.nearquad.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;

/** The peers as a textbook has them, in scalar Java. None of them checks its digits. */
final class Textbook {
  private Textbook() {}

  static double[][] laguerre(int n, double alpha) {
    double[] d = new double[n];
    double[] e = new double[n];
    for (int k = 0; k < n; k++) {
      d[k] = 2 * k + alpha + 1;
      e[k] = Math.sqrt((k + 1) * (k + 1 + alpha));
    }
    return golubWelsch(d, e, Gamma.gamma(alpha + 1));
  }

  /** Returns the rule of a function on (0, 1) by Stieltjes's procedure on fixed points. */
  static double[][] stieltjes(int n, DoubleUnaryOperator weight, double[] x, double[] masses) {
    double[] w = new double[x.length];
    Arrays.setAll(w, j -> masses[j] * weight.applyAsDouble(x[j]));
    double[] before = new double[x.length];
    double[] p = new double[x.length];
    Arrays.fill(p, 1);
    double[] d = new double[n];
    double[] e = new double[n];
    double mass = 0;
    double normBefore = 1;
    for (int k = 0; k < n; k++) {
      double norm = 0;
      double moment = 0;
      for (int j = 0; j < x.length; j++) {
        double term = w[j] * p[j] * p[j];
        norm += term;
        moment += term * x[j];
      }
      double beta = norm / normBefore;
      d[k] = moment / norm;
      if (k == 0) {
        mass = norm;
      } else {
        e[k - 1] = Math.sqrt(beta);
      }
      for (int j = 0; j < x.length; j++) {
        double next = (x[j] - d[k]) * p[j] - beta * before[j];
        before[j] = p[j];
        p[j] = next;
      }
      normBefore = norm;
    }
    return golubWelsch(d, e, mass);
  }

  /** Implicit QL, as in GSL: it keeps only the eigenvectors' first row, and calls no hypot. */
  static double[][] golubWelsch(double[] d, double[] e, double mass) {
    int n = d.length;
    double[] z = new double[n];
    z[0] = 1;
    e[n - 1] = 0;
    for (int l = 0; l < n; ) {
      int m = l;
      while (m < n - 1 && Math.abs(e[m]) > 0x1p-52 * (Math.abs(d[m]) + Math.abs(d[m + 1]))) {
        m++;
      }
      if (m == l) {
        l++;
      } else {
        rotate(d, e, z, l, m);
      }
    }
    for (int i = 0; i < n; i++) {
      double node = d[i];
      double weight = mass * z[i] * z[i];
      int j = i;
      for (; j > 0 && d[j - 1] > node; j--) {
        d[j] = d[j - 1];
        z[j] = z[j - 1];
      }
      d[j] = node;
      z[j] = weight;
    }
    return new double[][] {d, z};
  }

  private static void rotate(double[] d, double[] e, double[] z, int l, int m) {
    double g = (d[l + 1] - d[l]) / (2 * e[l]);
    g = d[m] - d[l] + e[l] / (g + Math.copySign(Math.sqrt(g * g + 1), g));
    double sin = 1;
    double cos = 1;
    double p = 0;
    for (int i = m - 1; i >= l; i--) {
      double f = sin * e[i];
      double b = cos * e[i];
      double r = Math.sqrt(f * f + g * g);
      e[i + 1] = r;
      sin = f / r;
      cos = g / r;
      g = d[i + 1] - p;
      r = (d[i] - g) * sin + 2 * cos * b;
      p = sin * r;
      d[i + 1] = g + p;
      g = cos * r - b;
      double next = z[i + 1];
      z[i + 1] = sin * z[i] + cos * next;
      z[i] = cos * z[i] - sin * next;
    }
    d[l] -= p;
    e[l] = g;
    e[m] = 0;
  }
}
