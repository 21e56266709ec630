package io.github.nearquad.numerics.ball;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.github.nearquad.numerics.math.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Σ a_k zᵏ with a bound on the terms that are left out. It stops at a negligible term that is under
 * half the one before, and counts that term twice. So it serves a convergent series whose ratios
 * fall, and an asymptotic one whose remainder is below its first neglected term.
 */
public final class PowerSeries {
  /** No series is followed further; the sum is then unknown. It keeps one value under a second. */
  private static final int MOST_TERMS = 30_000;

  /** So many series are kept with their coefficients, which take as long as several values. */
  private static final int MOST_KEPT = 48;

  /** A series of more bits is not kept, since it may take many megabytes. */
  private static final int MOST_KEPT_BITS = 4096;

  private static final Cache<List<Object>, PowerSeries> KEPT =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_KEPT).softValues().build();

  /** Gives the coefficients in turn. */
  public interface Coefficients {
    /** Returns a_k, given the one before it, which for k = 0 is 1. */
    BigBall next(int k, BigBall before);
  }

  private final int bits;
  private final Coefficients rule;
  private final List<BigBall> coefficients = new ArrayList<>();

  private PowerSeries(int bits, Coefficients rule) {
    this.bits = bits;
    this.rule = rule;
  }

  /** Returns a series at some precision, given a key that stands for its coefficients. */
  public static PowerSeries of(Object key, int bits, Supplier<Coefficients> rule) {
    List<Object> whole = List.of(key, bits);
    PowerSeries kept = KEPT.getIfPresent(whole);
    if (kept == null) {
      kept = new PowerSeries(bits, rule.get());
      if (bits <= MOST_KEPT_BITS) {
        KEPT.put(whole, kept);
      }
    }
    return kept;
  }

  /** Returns the sum of at least some terms. */
  public BigBall at(BigBall z, int least) {
    Interrupts.check();
    List<BigBall> used = z.isFinite() ? needed(z.eitherSign().logError(), least) : List.of();
    if (used.isEmpty()) {
      return z.isUndefined() ? z : BigBall.UNKNOWN;
    }
    BigBall sum = used.get(used.size() - 1).eitherSign().scalb(1);
    for (int k = used.size() - 2; k >= 0; k--) {
      sum = sum.times(z).plus(used.get(k));
    }
    return sum;
  }

  /** Returns the coefficients up to the first that is left out, or none if there are too many. */
  private synchronized List<BigBall> needed(double logZ, int least) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < MOST_TERMS; k++) {
      if (k == coefficients.size()) {
        Interrupts.check();
        coefficients.add(rule.next(k, k == 0 ? BigBall.of(1, bits) : coefficients.get(k - 1)));
      }
      double term = coefficients.get(k).magnitude() + (k == 0 ? 0 : k * logZ / LN_2);
      largest = Math.max(largest, term);
      if (k >= least && term < largest - bits && halves(k, logZ)) {
        return List.copyOf(coefficients.subList(0, k + 1));
      }
    }
    return List.of();
  }

  /** The margin of 0.7 over ln 2 covers the rounding of the logarithms. */
  private boolean halves(int k, double logZ) {
    return !(coefficients.get(k).logAbs() + logZ > coefficients.get(k - 1).logAbs() - 0.7);
  }
}
