package io.github.nearquad.tables.output;

import java.util.List;
import java.util.Optional;

/** Spells a table in pieces, so that threads can each spell some of its rows. */
public interface Layout {
  /** Returns what comes before the rows. */
  String head();

  /** Returns some rows; {@code first} tells whether any came before. */
  String rows(List<List<Cell>> rows, boolean first);

  /** Returns what comes after the rows. */
  default String tail() {
    return "";
  }

  /** Returns what the rows so far have lost in this layout, if anything. */
  default Optional<String> warning() {
    return Optional.empty();
  }
}
