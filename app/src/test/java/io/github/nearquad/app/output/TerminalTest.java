package io.github.nearquad.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class TerminalTest {
  @Test
  void progressShowsOnlyOnATerminalAndIsErased() throws InterruptedException {
    StringWriter screen = new StringWriter();
    StringWriter pipe = new StringWriter();
    try (Terminal interactive = new Terminal(Writer.nullWriter(), new PrintWriter(screen), true);
        Terminal piped = new Terminal(Writer.nullWriter(), new PrintWriter(pipe), false)) {
      interactive.progress("7 rows");
      piped.progress("7 rows");
      for (int waited = 0; waited < 600 && screen.toString().isEmpty(); waited++) {
        Thread.sleep(100);
      }
    }
    assertThat(screen.toString()).startsWith("\r7 rows").endsWith(" \r");
    assertThat(pipe.toString()).isEmpty();
  }
}
