package io.github.nearquad.app.em;

import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.output.Cell;
import java.util.List;
import java.util.Optional;

/**
 * What a command does with each row of a file.
 *
 * @param <R> what a row yields besides its cells
 */
interface RowJob<R> {
  /** Returns the columns that it reads, which do not pass through. */
  List<Column> consumed();

  /** Returns the names of the columns that it writes. */
  List<String> produced();

  /** Returns whether a column of the file needs another name to stay apart from the results. */
  default boolean reserves(String name) {
    return false;
  }

  /** Returns a worker for one thread. */
  Worker<R> newWorker();

  /** Sees every row in the file's order, on one thread, with its yield if it had one. */
  default void accept(Row row, Optional<R> result) {}

  /** Computes rows. */
  interface Worker<R> {
    /** Adds the row's results to the cells, all or none. */
    R compute(Row row, List<Cell> cells) throws BadRowException;
  }
}
