package io.github.nearquad.tables.output;

import java.util.List;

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
}
