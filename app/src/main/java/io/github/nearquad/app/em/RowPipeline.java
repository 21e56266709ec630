package io.github.nearquad.app.em;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.util.concurrent.Futures;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.input.Row;
import io.github.nearquad.app.input.Sheet;
import io.github.nearquad.app.output.Cell;
import io.github.nearquad.app.output.Destination;
import io.github.nearquad.app.output.Layout;
import io.github.nearquad.app.output.Terminal;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Streams a sheet through a {@link RowJob}. This thread reads and writes, and the others compute
 * and spell chunks of rows. Only a few chunks are under way at a time and they are written in
 * order, so memory is fixed and the output does not depend on the threads.
 */
final class RowPipeline<R> {
  private static final int CELLS_PER_CHUNK = 8192;
  private static final int CHARACTERS_PER_CHUNK = 1 << 17;
  private static final int MAX_CHUNKS_UNDER_WAY = 48;
  private static final int MAX_WARNINGS = 100;

  private final Sheet sheet;
  private final RowJob<R> job;
  private final Destination out;
  private final Terminal terminal;
  private final int[] passed;
  private final int width;
  private final Layout layout;
  private long rows;
  private long failed;
  private boolean inaccurate;

  private record Outcome<R>(Row row, Optional<R> result, String failure, boolean inaccurate) {}

  private record Chunk<R>(String text, List<Outcome<R>> outcomes) {}

  RowPipeline(Sheet sheet, RowJob<R> job, Destination out, Terminal terminal) {
    this.sheet = sheet;
    this.job = job;
    this.out = out;
    this.terminal = terminal;
    Set<Integer> consumed = job.consumed().stream().map(Column::index).collect(Collectors.toSet());
    passed = IntStream.range(0, sheet.header().size()).filter(c -> !consumed.contains(c)).toArray();
    width = passed.length + job.produced().size();
    layout = out.format().layout(columns(), List.of());
  }

  /** Writes the whole result, and returns whether every good row reached its accuracy. */
  boolean run(int threads) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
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
      out.finish(layout.tail());
    } finally {
      pool.shutdownNow();
    }
    if (sheet.guessedEncoding()) {
      terminal.warn("the file is not UTF-8, so its text was read as Windows-1252");
    }
    if (failed > 0) {
      String shown = failed > MAX_WARNINGS ? "; only the first " + MAX_WARNINGS + " are named" : "";
      terminal.warn(failed + " of " + rows + " rows have empty results" + shown);
    }
    return !inaccurate;
  }

  private List<String> columns() {
    Set<String> taken =
        job.produced().stream()
            .map(Ascii::toLowerCase)
            .collect(Collectors.toCollection(HashSet::new));
    List<String> columns = new ArrayList<>();
    for (int c : passed) {
      String original = sheet.header().get(c);
      String name = original;
      for (int copy = 1; job.reserves(name) || !taken.add(Ascii.toLowerCase(name)); copy++) {
        name = "input" + (copy == 1 ? "" : String.valueOf(c + copy)) + "_" + original;
      }
      columns.add(name);
    }
    columns.addAll(job.produced());
    return columns;
  }

  private List<Row> read() {
    List<Row> chunk = new ArrayList<>();
    int cells = 0;
    for (int length = 0; cells < CELLS_PER_CHUNK && length < CHARACTERS_PER_CHUNK; ) {
      Optional<Row> row = sheet.next();
      if (row.isEmpty()) {
        break;
      }
      chunk.add(row.get());
      cells += width + row.get().cells().size();
      length += row.get().length();
    }
    return chunk;
  }

  private Callable<Chunk<R>> task(List<Row> chunk, boolean first) {
    return () -> {
      RowJob.Worker<R> worker = job.newWorker();
      List<List<Cell>> table = new ArrayList<>(chunk.size());
      List<Outcome<R>> outcomes = new ArrayList<>(chunk.size());
      for (Row row : chunk) {
        List<Cell> cells = new ArrayList<>(width);
        for (int c : passed) {
          cells.add(Cell.of(sheet.numbers().withPoint(row.cell(c))));
        }
        outcomes.add(compute(worker, row, cells));
        cells.addAll(Collections.nCopies(width - cells.size(), Cell.EMPTY));
        table.add(cells);
      }
      return new Chunk<>(layout.rows(table, first), outcomes);
    };
  }

  private Outcome<R> compute(RowJob.Worker<R> worker, Row row, List<Cell> cells) {
    try {
      if (!row.isEmptyFrom(sheet.header().size())) {
        throw new BadRowException(
            "line %s has more cells than the header's %s; is there an unquoted separator or decimal comma?"
                .formatted(row.line(), sheet.header().size()));
      }
      return new Outcome<>(row, Optional.of(worker.compute(row, cells)), "", false);
    } catch (BadRowException e) {
      return new Outcome<>(row, Optional.empty(), String.valueOf(e.getMessage()), false);
    } catch (InvalidInputException | AccuracyException e) {
      String failure = "line " + row.line() + ": " + e.getMessage();
      return new Outcome<>(row, Optional.empty(), failure, e instanceof AccuracyException);
    }
  }

  private void write(Future<Chunk<R>> future) throws IOException {
    Chunk<R> chunk = requireNonNull(Futures.getUnchecked(future));
    out.write(chunk.text);
    for (Outcome<R> outcome : chunk.outcomes) {
      if (outcome.result.isEmpty() && ++failed <= MAX_WARNINGS) {
        terminal.warn(outcome.failure);
      }
      inaccurate |= outcome.inaccurate;
      job.accept(outcome.row, outcome.result);
    }
    rows += chunk.outcomes.size();
    terminal.progress(rows + " rows" + sheet.share());
  }
}
