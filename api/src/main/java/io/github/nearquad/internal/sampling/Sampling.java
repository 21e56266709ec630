package io.github.nearquad.internal.sampling;

import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Points;
import java.util.Optional;

/**
 * Replaces a weight by O(n) points that integrate polynomials of degree 2n − 1 as it does. Higher
 * levels are finer and share no panel, so two that agree check each other.
 */
public interface Sampling {

  /** Fitted, for speed alone: up to this n, showing a factor tame takes longer than it saves. */
  int QUICK_ADAPTIVE_SIZE = 200;

  /** Gives the first n coefficients of some samples, unchecked. */
  interface Solver {
    Coefficients solve(Points samples, int n);
  }

  /** Returns a planned sampling where the weight is near its base, and else an adaptive one. */
  static Sampling of(FactoredWeight weight, int n, Solver solver) {
    return weight.isNearBase()
        ? new PlannedSampler(weight, n)
        : new AdaptiveSampler(weight, n, solver);
  }

  /**
   * Returns a planned sampling of a weight times a tame formula, from the size at which an adaptive
   * one takes long. It has fewer digits to spare, and so may not settle.
   */
  static Optional<Sampling> shortcut(FactoredWeight weight, int n) {
    return n <= QUICK_ADAPTIVE_SIZE
        ? Optional.empty()
        : weight.tamed(n).map(near -> new PlannedSampler(near, n));
  }

  /** Returns how many levels there are. */
  int levels();

  /** Returns samples of the weight, with nodes that are measured from {@link #origin}. */
  Points centred(int level);

  /** Returns samples of the kernel. */
  Points kernel(int level);

  /** Returns 0, or the centre of a weight so far from 0 that its nodes would lose digits. */
  default double origin() {
    return 0;
  }

  /** Returns samples of the weight. */
  default Points weight(int level) {
    Points centred = centred(level);
    double origin = origin();
    return origin == 0 ? centred : centred.map(u -> u + origin);
  }
}
