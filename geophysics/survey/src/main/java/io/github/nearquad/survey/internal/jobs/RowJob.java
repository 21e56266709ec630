package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.List;
import java.util.Optional;

/**
 * What a command does with each row of a file.
 *
 * @param <R> what a row yields besides its cells
 */
public interface RowJob<R> {
  /** Returns the columns that it reads, which do not pass through. */
  List<Column> consumed();

  /** Returns the names of the columns that it writes. */
  List<String> produced();

  /** Returns whether a column of the file needs another name to stay apart from the results. */
  default boolean reserves(String name) {
    return false;
  }

  /** Does whatever must be done before the first row. */
  default void start(Messages messages) {}

  /** Reports on the whole, after the last row. */
  void finish(Messages messages);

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
