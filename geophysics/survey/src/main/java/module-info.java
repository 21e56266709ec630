/** From a conductivity meter's files to models and maps. */
@SuppressWarnings("module") // the command line, which shares internals, is built later
module io.github.nearquad.survey {
  requires transitive io.github.nearquad.earth;
  requires com.google.common;
  requires io.github.nearquad.tables;
  requires java.desktop;

  exports io.github.nearquad.survey;
  exports io.github.nearquad.survey.internal.columns to
      io.github.nearquad.app;
  exports io.github.nearquad.survey.internal.jobs to
      io.github.nearquad.app;
  exports io.github.nearquad.survey.internal.pictures to
      io.github.nearquad.app;
  exports io.github.nearquad.survey.internal.places to
      io.github.nearquad.app;
}
