package io.github.nearquad;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shares independent tasks among the workers of the {@code ForkJoinPool} that the caller runs in,
 * if any. So the library starts no thread of its own, and the host decides how many cores it gets.
 */
final class Cores {
  private Cores() {}

  /** Returns the results of tasks 0 to count − 1, in order. */
  static <T> List<T> map(int count, IntFunction<T> task) {
    return indices(count).mapToObj(task).toList();
  }

  static void forEach(int count, IntConsumer task) {
    indices(count).forEach(task);
  }

  private static IntStream indices(int count) {
    IntStream indices = IntStream.range(0, count);
    return count > 1 && ForkJoinTask.inForkJoinPool() ? indices.parallel() : indices;
  }
}
