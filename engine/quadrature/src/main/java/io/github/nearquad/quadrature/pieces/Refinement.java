package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Has an {@link Examiner} refine the worst pieces until a goal is met. Integrals, transforms and
 * weights differ only in their goals.
 *
 * @param <J> a piece as its goal has judged it
 */
public final class Refinement<J> {
  /** The most pieces that one job may have, which keeps a hopeless one to seconds. */
  public static final int MAX_PIECES = 60_000;

  /** Pieces within e^this of the worst may be refined together. It bears on speed alone. */
  public static final double LOG_BAND = 3;

  /** With few pieces, a round may still take this many steps. It bears on speed alone. */
  private static final int SHORTEST_ROUND = 16;

  /** Spans that crowd towards an anchor may all lie at one double. */
  private static final Comparator<Span> ALONG_X =
      Comparator.comparingDouble((Span span) -> span.x(span.near() / 2 + span.far() / 2))
          .thenComparingDouble(span -> span.direction() * (span.near() + span.far()));

  private final Examiner examiner;
  private final Goal<J> goal;
  private List<J> pieces = new ArrayList<>();
  private List<double[]> awaited = new ArrayList<>(0);

  /** What the pieces are refined for. */
  public interface Goal<J> {
    /** Weighs a piece by what it means to the reader. */
    J judge(Piece piece);

    Piece pieceOf(J judged);

    /** Takes stock of all the pieces before a round, and returns whether to stop. */
    boolean isMet(List<J> pieces);

    /** Returns the logarithm of a piece's error on the goal's scale; −∞ if it is to stay. */
    double urgency(J judged);

    /** Returns the urgency from which pieces are refined, given the highest finite one. */
    double threshold(double worst);

    /**
     * Returns the logarithm of the error that all pieces together may have, if that is one number.
     */
    default double logAllowed() {
      return Double.NEGATIVE_INFINITY;
    }

    /** Returns whether the job has had all the work that it may. */
    default boolean isSpent() {
      return false;
    }
  }

  public Refinement(Examiner examiner, Goal<J> goal) {
    this.examiner = examiner;
    this.goal = goal;
  }

  public List<J> pieces() {
    return pieces;
  }

  public void add(List<Piece> more) {
    for (int i = 0; i < more.size(); i++) {
      pieces.add(judged(more.get(i)));
    }
  }

  private J judged(Piece piece) {
    if (piece.next() instanceof Piece.Awaiting step) {
      awaited.add(step.x());
    }
    return goal.judge(piece);
  }

  /**
   * Returns the points of the pieces that wait for values. Until they have them, nothing is
   * refined.
   */
  public List<double[]> awaited() {
    return awaited;
  }

  /** Takes the steps that have waited. */
  public void resume() {
    List<J> before = pieces;
    pieces = new ArrayList<>(before.size() + 2);
    awaited = new ArrayList<>();
    for (J judged : before) {
      if (goal.pieceOf(judged).next() instanceof Piece.Awaiting step) {
        add(step.take(goal.logAllowed()));
      } else {
        pieces.add(judged);
      }
    }
  }

  /** Puts the pieces in the order of x. */
  public void sort() {
    pieces.sort(Comparator.comparing(judged -> goal.pieceOf(judged).span(), ALONG_X));
  }

  /** Judges every piece again, after the goal has changed. */
  public void rejudge() {
    pieces.replaceAll(judged -> goal.judge(goal.pieceOf(judged)));
  }

  public boolean isFull() {
    return pieces.size() > MAX_PIECES;
  }

  /**
   * Refines until the goal is met, nothing is urgent, or there is no room for more. A callback that
   * has then been 0 at every point is sampled closely once more. Returns whether anything changed.
   */
  public boolean run() {
    boolean changed = false;
    while (awaited.isEmpty() && !goal.isMet(pieces) && !isFull() && !goal.isSpent() && round()) {
      changed = true;
    }
    if (awaited.isEmpty() && examiner.zeros().starts()) {
      List<J> blank = pieces;
      pieces = new ArrayList<>();
      blank.forEach(judged -> add(examiner.zeros().searched(goal.pieceOf(judged))));
      run();
      return true;
    }
    return changed;
  }

  /**
   * Refines the worst piece again and again, at most as often as there were pieces, so that taking
   * stock costs a constant share.
   */
  private boolean round() {
    Slot<J> first = null;
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = pieces.size() - 1; i >= 0; i--) {
      first = new Slot<>(pieces.get(i), goal.urgency(pieces.get(i)), i, first);
      worst =
          first.urgency > worst && first.urgency < Double.POSITIVE_INFINITY ? first.urgency : worst;
    }
    // While no piece has a bound, the goal cannot tell what is small.
    double threshold =
        worst == Double.NEGATIVE_INFINITY
            ? Double.POSITIVE_INFINITY
            : Math.max(goal.threshold(worst), -Double.MAX_VALUE);
    Queue<Slot<J>> urgent = new PriorityQueue<>();
    for (Slot<J> slot = first; slot != null; slot = slot.next) {
      if (slot.urgency >= threshold) {
        urgent.add(slot);
      }
    }
    boolean changes = !urgent.isEmpty();
    int age = pieces.size();
    for (int steps = Math.max(SHORTEST_ROUND, age);
        steps > 0 && age <= 2 * MAX_PIECES && !urgent.isEmpty() && !goal.isSpent();
        steps--) {
      Interrupts.check();
      Slot<J> slot = urgent.remove();
      slot.isReplaced = true;
      for (Piece piece : examiner.advance(goal.pieceOf(slot.judged), goal.logAllowed())) {
        J judged = judged(piece);
        Slot<J> added = new Slot<>(judged, goal.urgency(judged), age++, slot.next);
        slot.next = added;
        slot = added;
        if (added.urgency >= threshold && !(piece.next() instanceof Piece.Awaiting)) {
          urgent.add(added);
        }
      }
    }
    pieces = new ArrayList<>(age);
    for (Slot<J> slot = first; slot != null; slot = slot.next) {
      if (!slot.isReplaced) {
        pieces.add(slot.judged);
      }
    }
    return changes;
  }

  /**
   * A piece in a chain, in which its parts take its place. Of two that are equally urgent the older
   * goes first, so that none waits for ever.
   */
  private static final class Slot<J> implements Comparable<Slot<J>> {
    final J judged;
    final double urgency;
    final int age;
    @Nullable Slot<J> next;
    boolean isReplaced;

    Slot(J judged, double urgency, int age, @Nullable Slot<J> next) {
      this.judged = judged;
      this.urgency = urgency;
      this.age = age;
      this.next = next;
    }

    @Override
    public int compareTo(Slot<J> other) {
      return urgency == other.urgency
          ? Integer.compare(age, other.age)
          : Double.compare(other.urgency, urgency);
    }
  }
}
