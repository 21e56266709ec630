package io.github.nearquad.app;

import com.google.common.primitives.Doubles;
import io.github.nearquad.Weight;
import io.github.nearquad.app.output.Terminal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a recurrence is computed. */
public final class SolverOptions {
  private static final int PROMISED_DIGITS = 12;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "Default: the fastest that can serve the request.")
  private @Nullable String solver;

  @Option(
      names = "--plain",
      description =
          "Run a moment-based solver in IEEE double, as the paper does, and warn from which k it is wrong.")
  private boolean plain;

  /** Returns a weight with these options. */
  public Weight apply(Weight weight) {
    Weight chosen = solver == null ? weight : weight.withSolver(solver);
    return plain ? chosen.plain() : chosen;
  }

  /** Returns whether the user gave any of these options. */
  public boolean isGiven() {
    return plain || solver != null;
  }

  boolean isPlain() {
    return plain;
  }

  /** In plain mode, says where the first n coefficient pairs go wrong. */
  public void warnIfWrong(Weight weight, int n, Terminal terminal) {
    if (plain) {
      warnIfWrong("coefficients", weight.plainDigits(n), terminal);
    }
  }

  static void warnIfWrong(String what, double[] digits, Terminal terminal) {
    IntStream.range(0, digits.length)
        .filter(k -> digits[k] < PROMISED_DIGITS)
        .findFirst()
        .ifPresent(
            k ->
                terminal.warn(
                    "in plain double the %s are wrong by more than 1e-12 from k = %s on; the worst keeps %s digits"
                        .formatted(what, k, Math.max(0, (int) Doubles.min(digits)))));
  }
}
