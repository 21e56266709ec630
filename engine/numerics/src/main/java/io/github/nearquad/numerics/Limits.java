package io.github.nearquad.numerics;

/** The ranges and sizes past which a request is refused at once. */
public final class Limits {

  /** A rule takes O(n²) time, which is a second here. */
  public static final int POINTS = 10_000;

  /** A classical Gauss rule takes O(n) time. */
  public static final int CLASSICAL_POINTS = 1_000_000;

  /** With the largest n that the solvers take, minutes. */
  public static final int DIGITS = 1_000;

  /** Modified moments cost n² operations on numbers of n digits. */
  public static final int MOMENTS = 2_000;

  /** The largest n for which 2n moments are summed from samples in extended precision. */
  public static final int SAMPLED_MOMENTS = 300;

  /** The most n × digits of a rule: each node takes several recurrences in full precision. */
  public static final int RULE_DIGITS = 500_000;

  /** A singular value decomposition takes O(n³) time. */
  public static final int CONDITION = 200;

  /** These fit in a 128 MB heap. */
  public static final int SAMPLES = 2_000_000;

  private Limits() {}

  public static int check(String name, int value, int limit) {
    if (value < 1 || value > limit) {
      throw new Refusal.BadInput(
          name + " = " + value + " is out of range: the limits are 1 and " + limit);
    }
    return value;
  }

  public static int points(int n) {
    return check("n", n, POINTS);
  }
}
