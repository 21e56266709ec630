package io.github.nearquad.quadrature.family;

import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.math.Interrupts;
import java.util.Arrays;

/**
 * Decides how many members try to share their panels. Groups grow while most of their members
 * converge, and shrink when they do not. Where even small ones fail, ever longer runs of members go
 * on apart, so that failed tries take a bounded share of the time. All of it bears on speed alone.
 */
final class Pace {
  /** The least group that is worth a try. */
  static final int FEWEST = 3;

  /** The first group is small enough that little is lost if it fails. */
  private static final int FIRST = 120;

  /**
   * The values of one panel for so many members stay in a core's second cache, and below the size
   * from which NumPy takes fresh pages for an array.
   */
  static final int MOST = 240;

  private static final int GROWTH = 4;

  /** After so many groups have succeeded, a size that has failed is tried again. */
  private static final int FORGIVEN_AFTER = 12;

  /** The ways of taking some members. */
  interface Ways {
    /** Takes them on shared panels, and returns those that still have no result. */
    int[] together(int[] members);

    void apart(int[] members);
  }

  private Pace() {}

  /** Takes all of some members, in groups of neighbours no smaller than a size. */
  static void run(int[] members, int smallest, Ways ways) {
    int size = FIRST;
    int ceiling = MOST;
    int successes = 0;
    int apart = MOST;
    int[] order = members.clone();
    for (int from = 0; from < order.length; ) {
      Interrupts.check();
      int[] group =
          Arrays.copyOfRange(
              order, from, order.length - from < size + FEWEST ? order.length : from + size);
      int[] left = group.length < FEWEST ? group : ways.together(group);
      from += group.length;
      if (2 * left.length <= group.length) {
        ways.apart(left.length < FEWEST ? left : ways.together(left));
        ceiling = ++successes % FORGIVEN_AFTER == 0 ? Math.min(MOST, 2 * ceiling) : ceiling;
        size = Math.min(ceiling, GROWTH * size);
        apart = MOST;
      } else if (group.length >= GROWTH * smallest) {
        from -= left.length;
        System.arraycopy(left, 0, order, from, left.length);
        ceiling = group.length / 2;
        size = group.length / GROWTH;
      } else {
        int to = (int) Math.min(order.length, (long) from + apart);
        ways.apart(Ints.concat(left, Arrays.copyOfRange(order, from, to)));
        from = to;
        apart *= GROWTH;
      }
    }
  }
}
