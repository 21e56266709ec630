package io.github.nearquad.spi;

import io.github.nearquad.Base;
import io.github.nearquad.Recurrence;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;

/**
 * Turns a weight's moment matrix M, which is hopelessly ill conditioned, into Q = R⁻ᵀ M R⁻¹, where
 * RᵀR is the moment matrix of its base. Q is near the identity if the weight is near the base.
 */
public interface Preconditioner extends Provider {
  /** Returns whether this has the factor of a base. */
  boolean serves(Base base);

  /** Returns the first n coefficients of the base's recurrence. */
  default Recurrence recurrence(Base base, int n, Precision precision) {
    return base.recurrence(n, precision);
  }

  /** Returns the base's power moments, the entries of RᵀR. */
  default Real[] moments(Base base, int count, Precision precision) {
    return base.moments(count, precision);
  }

  /**
   * Returns the upper triangle of R⁻¹ by columns. Column j has j + 1 entries: the coefficients of
   * 1, x, …, xʲ in the base's orthonormal polynomial of degree j.
   */
  default Real[][] inverseFactor(Base base, int size, Precision precision) {
    return recurrence(base, size, precision).polynomials();
  }

  /**
   * Returns the lower triangle of Q by rows, from a weight's 2 × size − 1 core moments.
   *
   * @param plusBase whether the weight is the core's kernel plus the base, whose part of Q is I
   */
  default Real[][] precondition(Base base, Real[] core, boolean plusBase) {
    int size = (core.length + 1) / 2;
    Real[][] columns = inverseFactor(base, size, core[0].precision());
    Real[][] q = new Real[size][];
    for (int i = 0; i < size; i++) {
      Real[] mixed = new Real[i + 1];
      Real[] row = new Real[i + 1];
      for (int j = 0; j <= i; j++) {
        mixed[j] = dot(columns[i], core, j);
        row[j] = dot(columns[j], mixed, 0);
      }
      row[i] = plusBase ? row[i].plus(1) : row[i];
      q[i] = row;
    }
    return q;
  }

  private static Real dot(Real[] column, Real[] values, int offset) {
    Real sum = column[0].times(values[offset]);
    for (int k = 1; k < column.length; k++) {
      sum = sum.plus(column[k].times(values[offset + k]));
    }
    return sum;
  }
}
