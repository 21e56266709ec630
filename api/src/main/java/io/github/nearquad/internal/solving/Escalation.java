package io.github.nearquad.internal.solving;

import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.numerics.Agreement;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs a computation at rising precision until two runs agree, which is the proof of its digits.
 */
public final class Escalation {
  /**
   * The second run has this many more digits, so that a chance agreement is out of the question.
   */
  private static final int FIRST_STEP = 20;

  /**
   * Fitted: the Chebyshev algorithm loses this many digits for each pair, and the spare ones
   * besides. With fewer, a third run is needed.
   */
  private static final double LOSS_PER_PAIR = 1.3;

  private static final int SPARE_DIGITS = 40;

  /** Two runs must agree to this many digits more than are printed, so that those round rightly. */
  private static final int GUARD_DIGITS = 3;

  /**
   * The digits that may be added to the first run's: the least whatever the work, and the most
   * beyond three times as many again.
   */
  private static final int LEAST_ROOM = 400;

  private static final int MOST_ROOM = 1000;

  /** Working digits × n stays below this, which keeps a hopeless case to a few minutes. */
  private static final int WORK = 4_000_000;

  private Escalation() {}

  /** Returns the digits that a moment algorithm is expected to lose on n coefficients. */
  public static int expectedLoss(int n) {
    return (int) (LOSS_PER_PAIR * n);
  }

  static Precision start(int digits, int n) {
    return Precision.ofDigits(digits + SPARE_DIGITS + expectedLoss(n));
  }

  /**
   * Returns values that are right to {@code digits}. One that only keeps shrinking as the precision
   * rises, up to the highest, is the rounding noise of an exact zero and is returned as that.
   */
  public static Real[] settle(int digits, int n, Function<Precision, Real[]> computation) {
    int first = start(digits, n).digits();
    int highest = Math.max(first + LEAST_ROOM, Math.min(4 * first + MOST_ROOM, WORK / n));
    IntStream levels =
        IntStream.iterate(
            first, working -> working <= highest, working -> next(working, first, highest));
    Agreement<Run> runs =
        Agreement.seek(
            levels,
            working -> Optional.of(Run.of(computation, working)),
            (coarse, fine) -> agree(coarse.values, fine.values, digits, false));
    Run last = requireNonNull(runs.fine());
    if (runs.isReached()
        || agree(requireNonNull(runs.coarse()).values, last.values, digits, true)) {
      return last.values;
    }
    throw new Refusal.OutOfReach(
        digits + " digits are out of reach: with " + highest + " working digits, " + last.failure);
  }

  private static int next(int working, int first, int highest) {
    int next = working == first ? first + FIRST_STEP : working * 3 / 2;
    return working < highest && next > highest - 2 * FIRST_STEP ? highest : next;
  }

  /** A run's values, or none, and what to say if it is the last. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Run(Real[] values, String failure) {
    static Run of(Function<Precision, Real[]> computation, int digits) {
      try {
        return new Run(computation.apply(Precision.ofDigits(digits)), "two runs still disagree");
      } catch (Refusal.Breakdown | ArithmeticException e) {
        return new Run(new Real[0], String.valueOf(e.getMessage()));
      }
    }
  }

  /** Returns n coefficient pairs that are right to some digits. */
  public static Coefficients coefficients(
      int digits, int n, Function<Precision, Coefficients> computation) {
    Real[] values =
        settle(
            digits,
            n,
            precision -> {
              Coefficients run = computation.apply(precision);
              return IntStream.range(0, 2 * n)
                  .mapToObj(i -> i < n ? run.realAlpha(i) : run.realBeta(i - n))
                  .toArray(Real[]::new);
            });
    return Coefficients.of(Arrays.copyOf(values, n), Arrays.copyOfRange(values, n, 2 * n));
  }

  private static boolean agree(Real[] previous, Real[] values, int digits, boolean last) {
    if (values.length == 0 || previous.length == 0) {
      return false;
    }
    double logTolerance = -(digits + GUARD_DIGITS) * LN_10;
    for (int i = 0; i < values.length; i++) {
      double logError = values[i].minus(previous[i]).logAbs();
      if (logError > values[i].logAbs() + logTolerance) {
        double gained = values[i].precision().digits() - previous[i].precision().digits();
        double noise = previous[i].logAbs() - gained / 2 * LN_10;
        if (!last || (values[i].logAbs() > noise && previous[i].signum() != 0)) {
          return false;
        }
        values[i] = values[i].precision().of(0);
      }
    }
    return true;
  }
}
