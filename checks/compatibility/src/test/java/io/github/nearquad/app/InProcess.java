package io.github.nearquad.app;

import io.github.nearquad.app.output.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** Runs the command line without the start of a JVM, which would be most of the guard's time. */
public final class InProcess {
  private InProcess() {}

  /** Returns what a command prints, or fails with its complaint. */
  public static String run(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new Terminal(out, new PrintWriter(err), false), arguments.toArray(String[]::new));
    if (status != 0) {
      throw new AssertionError(arguments + " ended with status " + status + ": " + err);
    }
    return out.toString();
  }
}
