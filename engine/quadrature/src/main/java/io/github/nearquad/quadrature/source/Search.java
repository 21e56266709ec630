package io.github.nearquad.quadrature.source;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Looks for something by subdividing every place that cannot be ruled out, within a budget of
 * steps.
 *
 * @param found the first place that a look settled on
 * @param isExhausted whether the budget ran out before every part was cleared
 * @param <T> a place, such as a span
 */
public record Search<T>(Optional<T> found, boolean isExhausted) {
  /**
   * What a look shows.
   *
   * @param isFound whether the place is the one sought
   * @param parts else those of its parts that cannot be ruled out yet, in the order to look at them
   */
  public record Look<T>(boolean isFound, List<T> parts) {
    public static <T> Look<T> found() {
      return new Look<>(true, List.of());
    }

    public static <T> Look<T> clear() {
      return into(List.of());
    }

    public static <T> Look<T> into(List<T> parts) {
      return new Look<>(false, parts);
    }
  }

  /** Finishes each place before the next, and so finds the first in their order. */
  public static <T> Search<T> inOrder(List<T> places, int budget, Function<T, Look<T>> look) {
    return run(places, budget, look, true);
  }

  /** Looks at all wide places before any narrow one, so that none can use up the budget. */
  public static <T> Search<T> widestFirst(List<T> places, int budget, Function<T, Look<T>> look) {
    return run(places, budget, look, false);
  }

  private static <T> Search<T> run(
      List<T> places, int budget, Function<T, Look<T>> look, boolean partsFirst) {
    Deque<T> pending = new ArrayDeque<>(places);
    for (int looks = 0; looks < budget && !pending.isEmpty(); looks++) {
      T place = pending.remove();
      Look<T> shown = look.apply(place);
      if (shown.isFound) {
        return new Search<>(Optional.of(place), false);
      }
      if (partsFirst) {
        Lists.reverse(shown.parts).forEach(pending::push);
      } else {
        pending.addAll(shown.parts);
      }
    }
    return new Search<>(Optional.empty(), !pending.isEmpty());
  }

  /** Returns whether it is sure that there is nothing to find. */
  public boolean isClear() {
    return found.isEmpty() && !isExhausted;
  }
}
