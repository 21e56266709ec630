package io.github.nearquad.numerics.classical;

import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Mass;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;

/** A classical weight's mass, moments and recurrence, from their closed forms. */
public interface ClassicalWeight {
  Real mass(Precision precision);

  Real[] moments(int count, Precision precision);

  Coefficients coefficients(int n, Precision precision);

  /** Returns coefficients that are exact enough for the best rule in double. */
  default Coefficients coefficients(int n) {
    return coefficients(n, Precision.DOUBLE_DOUBLE);
  }

  /** Returns the mass, without the cost of extended precision where double suffices. */
  Mass roundedMass();

  /** Returns the Gauss rule, scaled to a mass. */
  Points rule(int n, Mass mass);

  default Points rule(int n) {
    return rule(n, roundedMass());
  }
}
