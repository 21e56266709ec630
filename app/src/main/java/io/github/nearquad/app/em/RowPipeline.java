package io.github.nearquad.app.em;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.Terminal;
import io.github.nearquad.survey.internal.jobs.JobTable;
import io.github.nearquad.survey.internal.jobs.RowJob;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.input.Sheet;
import io.github.nearquad.tables.output.Cell;
import io.github.nearquad.tables.output.Layout;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;

/**
 * Streams a sheet through a {@link JobTable}. This thread reads and writes, and the others compute
 * and spell chunks of rows. Only a few chunks are under way at a time and they are written in
 * order, so memory is fixed and the output does not depend on the threads.
 */
final class RowPipeline<R> {
  private static final int CELLS_PER_CHUNK = 8192;
  private static final int CHARACTERS_PER_CHUNK = 1 << 17;
  private static final int MAX_CHUNKS_UNDER_WAY = 48;

  private final Sheet sheet;
  private final JobTable<R> table;
  private final Destination out;
  private final Terminal terminal;
  private final Layout layout;

  private record Chunk<R>(String text, List<JobTable.Outcome<R>> outcomes) {}

  RowPipeline(Sheet sheet, JobTable<R> table, Destination out, Terminal terminal) {
    this.sheet = sheet;
    this.table = table;
    this.out = out;
    this.terminal = terminal;
    layout = out.format().layout(table.columns(), List.of());
  }

  /** Writes the whole result, and returns whether every good row reached its accuracy. */
  boolean run(int threads) throws IOException {
    ForkJoinPool sharing = new ForkJoinPool(threads);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      // Unlike a task of the pool's own, this is never run by the thread that waits for it.
      await(CompletableFuture.runAsync(() -> table.job().start(terminal), sharing));
      out.write(layout.head());
      Deque<Future<Chunk<R>>> underWay = new ArrayDeque<>();
      boolean first = true;
      for (List<Row> next = read(); !next.isEmpty(); next = read(), first = false) {
        underWay.add(pool.submit(task(next, first)));
        if (underWay.size() > Math.min(4 * threads, MAX_CHUNKS_UNDER_WAY)) {
          write(underWay.remove());
        }
      }
      while (!underWay.isEmpty()) {
        write(underWay.remove());
      }
      out.finish(layout);
    } finally {
      sharing.shutdownNow();
      pool.shutdownNow();
    }
    return table.finish();
  }

  private static void await(CompletableFuture<?> work) {
    try {
      work.join();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw e;
    }
  }

  private List<Row> read() throws IOException {
    List<Row> chunk = new ArrayList<>();
    int cells = 0;
    for (int length = 0; cells < CELLS_PER_CHUNK && length < CHARACTERS_PER_CHUNK; ) {
      Optional<Row> row = sheet.next();
      if (row.isEmpty()) {
        break;
      }
      chunk.add(row.get());
      cells += table.columns().size() + row.get().cells().size();
      length += row.get().length();
    }
    return chunk;
  }

  private Callable<Chunk<R>> task(List<Row> chunk, boolean first) {
    return () -> {
      RowJob.Worker<R> worker = table.job().newWorker();
      List<List<Cell>> rows = new ArrayList<>(chunk.size());
      List<JobTable.Outcome<R>> outcomes = new ArrayList<>(chunk.size());
      for (Row row : chunk) {
        List<Cell> cells = new ArrayList<>(table.columns().size());
        outcomes.add(table.compute(worker, row, cells));
        rows.add(cells);
      }
      return new Chunk<>(layout.rows(rows, first), outcomes);
    };
  }

  private void write(Future<Chunk<R>> future) throws IOException {
    Chunk<R> chunk = requireNonNull(Futures.getUnchecked(future));
    out.write(chunk.text);
    long rows = 0;
    for (JobTable.Outcome<R> outcome : chunk.outcomes) {
      rows = table.accept(outcome);
    }
    terminal.progress(rows + " rows" + sheet.share());
  }
}
