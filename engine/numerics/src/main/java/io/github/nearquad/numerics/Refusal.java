package io.github.nearquad.numerics;

/**
 * Why the engine gives no result, with a message for the user. The facade turns each into an
 * exported exception. Being of another type, one from a user's function is never taken for ours.
 */
public abstract sealed class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Refusal(String message) {
    super(message);
  }

  /** The input is wrong, or past a limit. */
  public static final class BadInput extends Refusal {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
      super(message);
    }
  }

  /** The input is valid, but the promised accuracy cannot be had. */
  public static sealed class OutOfReach extends Refusal {
    private static final long serialVersionUID = 1;

    public OutOfReach(String message) {
      super(message);
    }
  }

  /** A recurrence has a coefficient that is not finite, or a β_k that is not positive. */
  public static final class Breakdown extends OutOfReach {
    private static final long serialVersionUID = 1;

    private final int index;

    public Breakdown(int index, String message) {
      super(message);
      this.index = index;
    }

    /** Returns the first k without usable coefficients. */
    public int index() {
      return index;
    }
  }
}
