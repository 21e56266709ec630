package io.github.nearquad.internal;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.BreakdownException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.numerics.Refusal;
import java.util.function.Supplier;

/** The one place where the engine's {@link Refusal}s and the exported exceptions meet. */
public final class Refusals {
  private Refusals() {}

  /** Runs a step for a caller from outside, who knows only the exported exceptions. */
  public static <T> T translated(Supplier<T> step) {
    try {
      return step.get();
    } catch (Refusal refusal) {
      throw exported(refusal);
    }
  }

  /** Returns the exported exception of the same kind, for a call too hot to go through a lambda. */
  public static RuntimeException exported(Refusal refusal) {
    String message = String.valueOf(refusal.getMessage());
    RuntimeException exported =
        refusal instanceof Refusal.Breakdown breakdown
            ? new BreakdownException(breakdown.index(), message)
            : refusal instanceof Refusal.OutOfReach
                ? new AccuracyException(message)
                : new InvalidInputException(message);
    exported.setStackTrace(refusal.getStackTrace());
    return exported;
  }

  /** Runs a provider's method, whose failure a step may answer by trying another way. */
  public static <T> T ofProvider(Supplier<T> call) {
    try {
      return call.get();
    } catch (BreakdownException e) {
      throw new Refusal.Breakdown(e.index(), String.valueOf(e.getMessage()));
    } catch (AccuracyException e) {
      throw new Refusal.OutOfReach(String.valueOf(e.getMessage()));
    }
  }
}
