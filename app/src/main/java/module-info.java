/** The command line. It exports nothing: its interface is the commands. */
module io.github.nearquad.app {
  requires com.google.common;
  requires hipparchus.core;
  requires info.picocli;
  requires io.github.nearquad.survey;
  requires io.github.nearquad.tables;
  requires java.desktop;
  requires org.knowm.xchart;

  opens io.github.nearquad.app to
      info.picocli;
  opens io.github.nearquad.app.em to
      info.picocli;
  opens io.github.nearquad.app.output to
      info.picocli;
}
