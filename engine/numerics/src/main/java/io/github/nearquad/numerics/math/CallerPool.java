package io.github.nearquad.numerics.math;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shares independent tasks among the workers of the {@code ForkJoinPool} that the caller runs in,
 * if any. So the library starts no thread of its own, and the host decides how many cores it gets.
 */
public final class CallerPool {
  private CallerPool() {}

  /** Returns the results of tasks 0 to count − 1, in order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    if (ForkJoinTask.inForkJoinPool()) {
      return indices(count).mapToObj(task).toList();
    }
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(task.apply(i));
    }
    return results;
  }

  /** Works on the indices from {@code from} to before {@code to}. */
  public interface Block {
    void run(int from, int to);
  }

  /** Cuts the indices from {@code first} to before {@code end} into blocks of at most a size. */
  public static void forEachBlock(int first, int end, int size, Block block) {
    if (end - first <= size) {
      if (end > first) {
        block.run(first, end);
      }
      return;
    }
    indices((end - first + size - 1) / size)
        .map(b -> first + b * size)
        .forEach(from -> block.run(from, Math.min(end, from + size)));
  }

  private static IntStream indices(int count) {
    IntStream indices = IntStream.range(0, count);
    return count > 1 && ForkJoinTask.inForkJoinPool() ? indices.parallel() : indices;
  }
}
