package io.github.nearquad.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import io.github.nearquad.Formula;
import io.github.nearquad.tables.Messages;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams. Messages go to standard error, one line each. If that is a terminal, work
 * that lasts shows a line of progress there, which gives way to anything else that is written.
 */
public final class Terminal implements Messages, AutoCloseable {
  private static final long QUIET_MILLIS = 2000;
  private static final long TICK_MILLIS = 250;

  private final Writer out;
  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final @Nullable ScheduledExecutorService ticker;
  private volatile String progress = "working";
  private final Set<String> warned = new HashSet<>();
  private int shown;
  private boolean closed;

  /** Creates one over two streams; {@code interactive} turns the progress line on. */
  @SuppressWarnings("FutureReturnValueIgnored") // a tick has no result, and ends with close()
  public Terminal(Writer out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    ticker = interactive ? Executors.newSingleThreadScheduledExecutor() : null;
    if (ticker != null) {
      ticker.scheduleAtFixedRate(this::tick, QUIET_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Returns the process's own streams, in UTF-8. */
  public static Terminal ofProcess() {
    return new Terminal(
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8),
        new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8)),
        errorIsTerminal());
  }

  /** Java can only tell that of input and output together, but Linux tells it of each stream. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal
  private static boolean errorIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  /** Writes whole lines to standard output. */
  public synchronized void print(String text) throws IOException {
    erase();
    out.write(text);
    out.flush();
  }

  /** Reports something that the user should know about a result, once. */
  @Override
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      say("warning: " + message);
    }
  }

  /** Writes one line to standard error. */
  @Override
  public synchronized void say(String message) {
    erase();
    err.print("nearquad: " + Messages.printable(message) + "\n");
    err.flush();
  }

  /** Sets what the progress line says. */
  @Override
  public void progress(String text) {
    progress = text;
  }

  private synchronized void tick() {
    if (!closed) {
      String line =
          progress + ", " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s";
      err.print("\r" + Strings.padEnd(line, shown, ' '));
      err.flush();
      shown = Math.max(shown, line.length());
    }
  }

  private void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    erase();
    if (ticker != null) {
      ticker.shutdownNow();
    }
  }

  /** Parses a formula, and warns of what may have been meant otherwise. */
  public Formula formula(String text) {
    Formula formula = Formula.parse(text);
    formula.warnings().forEach(this::warn);
    return formula;
  }
}
