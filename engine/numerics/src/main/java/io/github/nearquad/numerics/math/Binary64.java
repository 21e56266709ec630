package io.github.nearquad.numerics.math;

/** The edges of a double, from which the engine's thresholds are derived. */
public final class Binary64 {
  /** The distance from 1 to the next double. */
  public static final double EPSILON = 0x1p-52;

  /** A term below this share of a sum cannot change it: a tenth of its rounding. */
  public static final double INVISIBLE = 1e-17;

  /** e^± this is a normal double, with a factor of 4,000 to spare. */
  public static final double LOG_RANGE = 700;

  /** e^± this can be multiplied by any weight or value down to 1e-47, and stay in that range. */
  public static final double LOG_ROOMY = 600;

  /** The least round power of ten that is a normal double with a few digits to spare. */
  public static final double TINY = 1e-300;

  /** From here up, a number's rounding error is a normal double too, so that errors can be told. */
  public static final double LEAST_MEASURABLE = 1e-290;

  public static final double LN_2 = Math.log(2);
  public static final double LN_10 = Math.log(10);

  private Binary64() {}
}
