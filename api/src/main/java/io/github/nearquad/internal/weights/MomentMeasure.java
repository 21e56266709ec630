package io.github.nearquad.internal.weights;

import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import io.github.nearquad.numerics.Agreement;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.MomentAlgebra;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Power moments as they were written. How many coefficients their digits settle is found by moving
 * each moment within its last digit.
 */
public final class MomentMeasure implements Measure {

  /** The documented limit, which keeps the runs to seconds. */
  private static final int MAX_MOMENTS = 600;

  /** What is promised of a coefficient in double. */
  private static final int PROMISED_DIGITS = 12;

  /** No run has a use for more digits of a moment. */
  private static final int MAX_LENGTH = 5000;

  /** Past this decimal exponent, reading a moment exactly would take too long. */
  private static final int MAX_EXPONENT = 100_000;

  /**
   * Rounding must stay this many digits below the moments' own uncertainty, not to be taken for it.
   */
  private static final int GUARD_DIGITS = 20;

  /**
   * Fitted, beside two digits for each pair: with fewer, the first two runs disagree and more
   * follow.
   */
  private static final int SPARE_DIGITS = 50;

  private static final int CHECK_DIGITS = 30;

  /** What eight times the digits do not settle is taken for a β_k of 0. */
  private static final int DOUBLINGS = 3;

  private final List<Given> given;

  /** A moment numerator / denominator, known to within an uncertainty. */
  private record Given(BigDecimal numerator, BigDecimal denominator, BigDecimal uncertainty) {
    static Given parse(int k, String text) {
      List<String> parts = Splitter.on('/').trimResults().splitToList(text.replace('−', '-'));
      try {
        if (text.length() <= MAX_LENGTH && parts.size() <= 2) {
          BigDecimal value = new BigDecimal(parts.get(0));
          BigDecimal below = parts.size() == 2 ? new BigDecimal(parts.get(1)) : BigDecimal.ONE;
          boolean exact = parts.size() == 2 || parts.get(0).matches("[+-]?\\d+(\\.0?)?");
          if (below.signum() != 0
              && Math.abs(value.scale()) + Math.abs(below.scale()) < MAX_EXPONENT) {
            return new Given(
                value, below, exact ? BigDecimal.ZERO : BigDecimal.valueOf(5, value.scale() + 1));
          }
        }
      } catch (NumberFormatException e) {
        throw new Refusal.BadInput(fault(k, text));
      }
      throw new Refusal.BadInput(fault(k, text));
    }

    private static String fault(int k, String text) {
      return "moment "
          + k
          + ", '"
          + Ascii.truncate(text, 40, "...")
          + "', is neither a decimal nor a fraction";
    }
  }

  public MomentMeasure(List<String> moments) {
    if (moments.size() < 2 || moments.size() > MAX_MOMENTS) {
      throw new Refusal.BadInput(
          "there are " + moments.size() + " moments; the limits are 2 and " + MAX_MOMENTS);
    }
    given =
        IntStream.range(0, moments.size()).mapToObj(k -> Given.parse(k, moments.get(k))).toList();
  }

  @Override
  public String name() {
    return "a weight from moments";
  }

  @Override
  public Coefficients coefficients(int n) {
    return exact(n, PROMISED_DIGITS).apply(Precision.DOUBLE_DOUBLE);
  }

  @Override
  public Function<Precision, Coefficients> exact(int n, int digits) {
    Support support = support(Math.min(given.size() / 2, n + 1), digits);
    Coefficients coefficients = support.coefficients;
    if (support.size >= n && coefficients != null) {
      return precision ->
          precision.equals(Precision.DOUBLE_DOUBLE)
              ? coefficients.first(n)
              : coefficients.first(n).in(precision);
    }
    String largest = "the largest n is " + support.size;
    if (support.isImpossible && support.positive < n) {
      throw new Refusal.BadInput(
          "no positive weight with more than %s points has these moments, since beta_%s is not above 0; %s"
              .formatted(support.positive, support.positive, largest));
    }
    throw new Refusal.BadInput(
        support.size == given.size() / 2
            ? "n = "
                + n
                + " needs "
                + 2 * n
                + " moments, but there are "
                + given.size()
                + "; "
                + largest
            : "the moments have too few digits for n = %s to %s digits; %s. Give more, give fractions, or ask for fewer digits"
                .formatted(n, digits, largest));
  }

  /** Returns the largest n that the moments settle in double. */
  public int largestSize() {
    return support(given.size() / 2, PROMISED_DIGITS).size;
  }

  /**
   * What the moments tell.
   *
   * @param positive how many β_k are above 0
   * @param size how many pairs are settled
   * @param isImpossible whether the next β_k is not above 0 for any moments within their
   *     uncertainty
   */
  private record Support(
      @Nullable Coefficients coefficients, int positive, int size, boolean isImpossible) {}

  /** The pairs that some working digits give, if the mass is positive. */
  private record Run(int digits, @Nullable Coefficients coefficients) {}

  private Support support(int wanted, int digits) {
    int first = digits + SPARE_DIGITS + 2 * wanted;
    IntStream levels =
        IntStream.concat(
            IntStream.of(first, first + CHECK_DIGITS),
            IntStream.rangeClosed(1, DOUBLINGS).map(k -> first << k));
    Agreement<Run> runs =
        Agreement.seek(
            levels,
            level -> Optional.of(new Run(level, run(wanted, level, 0, 0))),
            (a, b) -> agreed(b.coefficients, a.coefficients, digits + GUARD_DIGITS) == wanted);
    int working = requireNonNull(runs.fine()).digits;
    Coefficients fine = runs.fine().coefficients;
    int positive = agreed(fine, requireNonNull(runs.coarse()).coefficients, digits + GUARD_DIGITS);
    int size = positive;
    boolean impossible = positive < wanted;
    // Alternating signs are the worst for a weight on one side of 0, and every other for an even
    // one.
    for (int pattern = 0;
        pattern < 4 && given.stream().anyMatch(m -> m.uncertainty.signum() > 0);
        pattern++) {
      for (int sign : new int[] {1, -1}) {
        Coefficients moved = run(Math.min(wanted, positive + 1), working, pattern, sign);
        size = Math.min(size, agreed(fine, moved, digits));
        impossible &= moved == null || moved.size() <= positive;
      }
    }
    return new Support(fine, positive, size, impossible);
  }

  private @Nullable Coefficients run(int n, int digits, int pattern, int sign) {
    Precision precision = Precision.ofDigits(digits);
    Real[] moments = new Real[2 * n];
    for (int k = 0; k < moments.length; k++) {
      Given moment = given.get(k);
      int direction = Integer.bitCount(k & pattern) % 2 == 0 ? sign : -sign;
      moments[k] =
          precision
              .of(moment.numerator)
              .over(precision.of(moment.denominator))
              .plus(precision.of(moment.uncertainty).times(direction));
    }
    return MomentAlgebra.positivePart(moments).orElse(null);
  }

  private static int agreed(@Nullable Coefficients a, @Nullable Coefficients b, int digits) {
    int k = 0;
    while (a != null
        && b != null
        && k < Math.min(a.size(), b.size())
        && a.logDistance(b, k) <= -digits * LN_10) {
      k++;
    }
    return k;
  }
}
