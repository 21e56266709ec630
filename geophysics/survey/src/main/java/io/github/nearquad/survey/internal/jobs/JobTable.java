package io.github.nearquad.survey.internal.jobs;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Ascii;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Role;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The table that a {@link RowJob} makes: the file's other columns, and then its own. A row that has
 * no result keeps its place, with empty cells.
 */
public final class JobTable<R> {
  private static final int MAX_WARNINGS = 100;

  /** EMagPy takes any column that starts so for a coil, a layer or an interface. */
  private static final Pattern CLAIMED_BY_EMAGPY =
      Pattern.compile("(HCP|VCP|PRP|layer|depth).*", Pattern.DOTALL);

  private final Contents head;
  private final RowJob<R> job;
  private final Messages messages;
  private final int[] passed;
  private final List<String> columns;
  private long rows;
  private long failed;
  private boolean inaccurate;

  /**
   * What became of a row.
   *
   * @param row the row
   * @param result its yield, if it has one
   * @param failure why it has none
   * @param inaccurate whether that is because its accuracy was out of reach
   */
  public record Outcome<R>(Row row, Optional<R> result, String failure, boolean inaccurate) {}

  public JobTable(Contents head, RowJob<R> job, boolean forEmagpy, Messages messages) {
    this.head = head;
    this.job = job;
    this.messages = messages;
    Set<Integer> consumed = job.consumed().stream().map(Column::index).collect(toSet());
    passed = IntStream.range(0, head.header().size()).filter(c -> !consumed.contains(c)).toArray();
    Set<String> taken =
        job.produced().stream()
            .map(Ascii::toLowerCase)
            .collect(Collectors.toCollection(HashSet::new));
    columns = new ArrayList<>();
    for (int c : passed) {
      String original = head.header().get(c);
      boolean claimed = forEmagpy && CLAIMED_BY_EMAGPY.matcher(original).matches();
      String name = claimed ? "input_" + Ascii.toLowerCase(original) : original;
      for (int copy = 1; job.reserves(name) || !taken.add(Ascii.toLowerCase(name)); copy++) {
        name = "input" + (copy == 1 ? "" : String.valueOf(c + copy)) + "_" + original;
      }
      columns.add(name);
    }
    columns.addAll(job.produced());
  }

  /** Runs a job over a table in memory, on this thread. */
  public static <R> Contents of(Contents table, RowJob<R> job, Messages messages) {
    JobTable<R> result = new JobTable<>(table, job, false, messages);
    job.start(messages);
    RowJob.Worker<R> worker = job.newWorker();
    List<List<String>> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      List<Cell> cells = new ArrayList<>();
      result.accept(result.compute(worker, row, cells));
      rows.add(cells.stream().map(Cell::text).toList());
    }
    result.finish();
    return Contents.of(result.columns, rows);
  }

  public List<String> columns() {
    return columns;
  }

  public RowJob<R> job() {
    return job;
  }

  /** Adds all of a row's cells to an empty list, on any thread. */
  public Outcome<R> compute(RowJob.Worker<R> worker, Row row, List<Cell> cells) {
    for (int c : passed) {
      Role role = head.roles().get(c);
      cells.add(
          Cell.passed(
              role == Role.READ ? head.numbers().withPoint(row.cell(c)) : head.passed(row, c),
              role));
    }
    try {
      BadRowException.requireWidth(row, head);
      return new Outcome<>(row, Optional.of(worker.compute(row, cells)), "", false);
    } catch (BadRowException e) {
      return new Outcome<>(row, Optional.empty(), String.valueOf(e.getMessage()), false);
    } catch (InvalidInputException | AccuracyException e) {
      return new Outcome<>(
          row,
          Optional.empty(),
          "line " + row.line() + ": " + e.getMessage(),
          e instanceof AccuracyException);
    } finally {
      cells.addAll(Collections.nCopies(columns.size() - cells.size(), Cell.EMPTY));
    }
  }

  /**
   * Takes each outcome in the file's order, on one thread, and returns the count of rows so far.
   */
  public long accept(Outcome<R> outcome) {
    if (outcome.result.isEmpty() && ++failed <= MAX_WARNINGS) {
      messages.warn(outcome.failure);
    }
    inaccurate |= outcome.inaccurate;
    job.accept(outcome.row, outcome.result);
    return ++rows;
  }

  /** Reports on the whole, and returns whether every good row reached its accuracy. */
  public boolean finish() {
    if (failed > 0) {
      String shown = failed > MAX_WARNINGS ? "; only the first " + MAX_WARNINGS + " are named" : "";
      messages.warn(failed + " of " + rows + " rows have empty results" + shown);
    }
    job.finish(messages);
    return !inaccurate;
  }
}
