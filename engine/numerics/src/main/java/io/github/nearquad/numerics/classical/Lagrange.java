package io.github.nearquad.numerics.classical;

/** Lagrange's formula, for values that rounding has moved off their nodes. */
final class Lagrange {
  private Lagrange() {}

  /** Turns values at the nodes plus small shifts into values at the nodes. */
  static double[] unshifted(double[] nodes, double[] values, double[] shifts) {
    double[] lagrange = new double[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      double product = 1;
      for (int i = 0; i < nodes.length; i++) {
        product *= i == j ? 1 : nodes[j] - nodes[i] + (shifts[j] - shifts[i]);
      }
      lagrange[j] = 1 / product;
    }
    double[] moved = values.clone();
    for (int i = 0; i < nodes.length; i++) {
      double change = 0;
      double total = lagrange[i];
      for (int j = 0; j < nodes.length; j++) {
        double share = i == j ? 0 : lagrange[j] * shifts[i] / (nodes[j] - nodes[i] + shifts[j]);
        change += share * (values[j] - values[i]);
        total += share;
      }
      moved[i] += change / total;
    }
    return moved;
  }
}
