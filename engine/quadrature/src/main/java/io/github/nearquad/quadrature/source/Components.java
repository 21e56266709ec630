package io.github.nearquad.quadrature.source;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A value with any number of components: one if it is real, and two if it is complex. Those past
 * the last are 0.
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

  /** Returns the Euclidean norm, which is the modulus of a real or a complex value. */
  public double norm() {
    double norm = Math.abs(get(0));
    for (int k = 1; k < values.length; k++) {
      norm = Math.hypot(norm, values[k]);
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
}
