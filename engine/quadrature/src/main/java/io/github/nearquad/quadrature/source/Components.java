package io.github.nearquad.quadrature.source;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A value with any number of components: one if it is real, two if it is complex, and more for the
 * members of a family that are taken together. Those past the last are 0.
 */
public final class Components {
  public static final Components ZERO = new Components();

  private final double[] values;

  /** Creates one that keeps the array. */
  public Components(double... values) {
    this.values = values;
  }

  public int size() {
    return values.length;
  }

  public double get(int k) {
    return k < values.length ? values[k] : 0;
  }

  /**
   * Returns the modulus of a real or a complex value, and of a longer one the largest component.
   */
  public double norm() {
    if (values.length == 2) {
      return Math.hypot(values[0], values[1]);
    }
    double norm = 0;
    for (double value : values) {
      norm = Math.max(norm, Math.abs(value));
    }
    return norm;
  }

  public double distance(Components other) {
    double[] differences = new double[Math.max(size(), other.size())];
    Arrays.setAll(differences, k -> get(k) - other.get(k));
    return new Components(differences).norm();
  }

  public Components map(DoubleUnaryOperator change) {
    double[] changed = new double[values.length];
    Arrays.setAll(changed, k -> change.applyAsDouble(values[k]));
    return new Components(changed);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }

  /** Returns the norm at one point of some values, which are by component. */
  public static double normAt(double[][] components, int point) {
    if (components.length == 2) {
      return Math.hypot(components[0][point], components[1][point]);
    }
    double norm = 0;
    for (double[] component : components) {
      norm = Math.max(norm, Math.abs(component[point]));
    }
    return norm;
  }
}
