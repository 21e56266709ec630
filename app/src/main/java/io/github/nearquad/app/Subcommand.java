package io.github.nearquad.app;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.app.output.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command, with its help option, its terminal and the exit statuses. */
@Command(sortOptions = false, footerHeading = "%nExamples:%n", usageHelpWidth = 100)
public abstract class Subcommand {
  /** The work is done. */
  protected static final int DONE = 0;

  /** A fault in nearquad or in a plugin. */
  static final int FAULT = 1;

  /** The input is wrong. */
  static final int BAD_INPUT = 2;

  /** The accuracy asked for was not reached, or a solver broke down. */
  protected static final int INACCURATE = 3;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 100,
      description = "Show this help.")
  boolean help;

  /** Does the work, and returns the exit status. */
  protected abstract int run() throws IOException;

  /** Returns the streams to write to. */
  protected final Terminal terminal() {
    return ((Main) spec.root().userObject()).terminal();
  }

  /** Refuses options that do not go together. */
  protected static void require(boolean condition, String message) {
    if (!condition) {
      throw new InvalidInputException(message);
    }
  }
}
