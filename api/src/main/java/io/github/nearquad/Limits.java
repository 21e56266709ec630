package io.github.nearquad;

/** The sizes past which a request is refused at once. */
final class Limits {
  static final int POINTS = 10_000;
  static final int DIGITS = 1_000;

  /** Modified moments cost n² operations on numbers of n digits. */
  static final int MOMENTS = 2_000;

  /** The largest n for which 2n moments are summed from samples in extended precision. */
  static final int SAMPLED_MOMENTS = 300;

  /** The most n × digits of a rule: each node takes several recurrences in full precision. */
  static final int RULE_DIGITS = 500_000;

  static final int CONDITION = 200;
  static final int SAMPLES = 2_000_000;

  private Limits() {}

  static int check(String name, int value, int limit) {
    if (value < 1 || value > limit) {
      throw new InvalidInputException(
          name + " = " + value + " is out of range: the limits are 1 and " + limit);
    }
    return value;
  }

  static int points(int n) {
    return check("n", n, POINTS);
  }
}
