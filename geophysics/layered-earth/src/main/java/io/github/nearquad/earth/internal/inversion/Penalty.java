package io.github.nearquad.earth.internal.inversion;

/** The cost of a step d between two unknowns, down or sideways. */
enum Penalty {
  /** d². */
  SMOOTH,
  /** (√(d² + ε²) − ε) / 2, so that one large step costs no more than many small ones. */
  SHARP;

  private static final double EPSILON = 0.03;

  /** Returns the cost over d². */
  double ratio(double d) {
    return this == SMOOTH ? 1 : 0.5 / (Math.sqrt(d * d + EPSILON * EPSILON) + EPSILON);
  }

  /** Returns the cost's slope over 2d: the weight of the parabola that touches it from above. */
  double stiffness(double d) {
    return this == SMOOTH ? 1 : 0.25 / Math.sqrt(d * d + EPSILON * EPSILON);
  }
}
