package io.github.nearquad.numerics;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The engine's evidence for digits that no bound covers: runs at rising levels, of precision or of
 * sampling, until two in a row agree.
 *
 * @param coarse the last run but one, if there was one
 * @param fine the last run, if there was one
 * @param isReached whether they agree
 * @param <T> the result of a run
 */
public record Agreement<T>(@Nullable T coarse, @Nullable T fine, boolean isReached) {
  /**
   * Seeks an agreement.
   *
   * @param run gives the result at a level, or nothing where that level is of no use
   * @param agree takes the coarser run, then the finer
   */
  public static <T> Agreement<T> seek(
      IntStream levels, IntFunction<Optional<T>> run, BiPredicate<T, T> agree) {
    T coarse = null;
    T fine = null;
    for (int level : levels.toArray()) {
      Optional<T> next = run.apply(level);
      if (next.isPresent()) {
        coarse = fine;
        fine = next.get();
        if (coarse != null && agree.test(coarse, fine)) {
          return new Agreement<>(coarse, fine, true);
        }
      }
    }
    return new Agreement<>(coarse, fine, false);
  }

  /** Returns the finer run, if the two agree. */
  public Optional<T> result() {
    return isReached ? Optional.ofNullable(fine) : Optional.empty();
  }
}
