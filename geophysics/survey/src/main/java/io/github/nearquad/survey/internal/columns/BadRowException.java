package io.github.nearquad.survey.internal.columns;

import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import java.util.Optional;

/** A row has no result. It keeps its place, and the message becomes a warning. */
public final class BadRowException extends Exception {
  private static final long serialVersionUID = 1;

  public BadRowException(String message) {
    super(message, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  /** Refuses a row with more cells than its table has columns. */
  public static void requireWidth(Row row, Contents table) throws BadRowException {
    Optional<String> excess = row.excess(table.header().size());
    if (excess.isPresent()) {
      throw new BadRowException(excess.get());
    }
  }
}
