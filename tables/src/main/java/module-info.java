/** The one reader and the one writer of files. */
@SuppressWarnings("module") // the modules that it serves are built later
module io.github.nearquad.tables {
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires transitive io.github.nearquad;

  exports io.github.nearquad.tables to
      io.github.nearquad.app,
      io.github.nearquad.survey;
  exports io.github.nearquad.tables.input to
      io.github.nearquad.app,
      io.github.nearquad.survey;
  exports io.github.nearquad.tables.output to
      io.github.nearquad.app,
      io.github.nearquad.survey;
}
