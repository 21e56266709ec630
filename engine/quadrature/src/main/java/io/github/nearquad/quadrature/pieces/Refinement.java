package io.github.nearquad.quadrature.pieces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Refines the worst pieces until a goal is met. Integrals, transforms and weights differ only in
 * their goals.
 *
 * @param <J> a piece as its goal has judged it
 */
public final class Refinement<J> {
  /** The most pieces that one job may have, which keeps a hopeless one to seconds. */
  public static final int MAX_PIECES = 60_000;

  /** Pieces within e^this of the worst may be refined together. It bears on speed alone. */
  public static final double LOG_BAND = 3;

  private List<J> pieces = new ArrayList<>();

  /** What the pieces are refined for. */
  public interface Goal<J> {
    /** Takes stock of all the pieces before a round, and returns whether to stop. */
    boolean isMet(List<J> pieces);

    /** Returns the logarithm of a piece's error on the goal's scale; −∞ if it is to stay. */
    double urgency(J piece);

    /** Returns the urgency from which pieces are refined, given the highest finite one. */
    double threshold(double worst);

    /** Returns what a piece becomes, in the order of x. */
    List<J> refine(J piece);
  }

  public Refinement(List<J> start) {
    pieces.addAll(start);
  }

  /** Returns the pieces, in the order of x. */
  public List<J> pieces() {
    return pieces;
  }

  public boolean isFull() {
    return pieces.size() > MAX_PIECES;
  }

  /**
   * Refines until the goal is met, nothing is urgent, or it is full. Returns whether anything
   * changed.
   */
  public boolean towards(Goal<J> goal) {
    boolean changed = false;
    while (!goal.isMet(pieces) && !isFull() && round(goal)) {
      changed = true;
    }
    return changed;
  }

  private boolean round(Goal<J> goal) {
    double[] urgencies = pieces.stream().mapToDouble(goal::urgency).toArray();
    double threshold =
        goal.threshold(
            Arrays.stream(urgencies)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NEGATIVE_INFINITY));
    List<J> next = new ArrayList<>();
    boolean refined = false;
    for (int i = 0; i < urgencies.length; i++) {
      if (urgencies[i] >= threshold && urgencies[i] > Double.NEGATIVE_INFINITY) {
        next.addAll(goal.refine(pieces.get(i)));
        refined = true;
      } else {
        next.add(pieces.get(i));
      }
    }
    pieces = next;
    return refined;
  }
}
