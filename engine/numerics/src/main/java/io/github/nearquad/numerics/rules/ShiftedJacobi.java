package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Optional;

/**
 * A Jacobi matrix J, measured from an origin and factorised: ±(J − origin) has the diagonal q_k +
 * e_{k−1} and the squared off-diagonal q_k e_k. These factors fix an eigenvalue's distance from the
 * origin to high relative accuracy, where α_k and β_k in double lose n² ulps of it.
 *
 * @param q the n pivots; only the last may be zero or negative
 * @param e the n − 1 multipliers
 * @param origin where distances are measured from
 * @param direction 1 if distances are measured upwards, −1 if downwards
 */
@SuppressWarnings("ArrayRecordComponent") // never shared, and read by a hot loop
public record ShiftedJacobi(double[] q, double[] e, double origin, int direction) {

  /** Keeps Gershgorin's bound clear of its own rounding. */
  private static final double PADDING = 1.01;

  /** Factorises from an end of the range; empty if it is infinite or inside the spectrum. */
  static Optional<ShiftedJacobi> from(Coefficients recurrence, double origin, int direction) {
    if (Double.isInfinite(origin)) {
      return Optional.empty();
    }
    int n = recurrence.size();
    double[] q = new double[n];
    double[] e = new double[n - 1];
    Precision pair = Precision.DOUBLE_DOUBLE;
    Real multiplier = pair.of(0);
    for (int k = 0; k < n; k++) {
      Real distance = pair.of(recurrence.realAlpha(k)).minus(origin);
      Real pivot = (direction > 0 ? distance : distance.negate()).minus(multiplier);
      q[k] = pivot.doubleValue();
      if (k + 1 < n) {
        if (!(q[k] > 0)) {
          return Optional.empty();
        }
        multiplier = pair.of(recurrence.realBeta(k + 1)).over(pivot);
        e[k] = multiplier.doubleValue();
      }
    }
    return Optional.of(new ShiftedJacobi(q, e, origin, direction));
  }

  /** Factorises from the lower end of the range, or failing that from below the spectrum. */
  static ShiftedJacobi fromBelow(Coefficients recurrence) {
    return from(recurrence, recurrence.lower(), 1)
        .or(() -> from(recurrence, lowerBound(recurrence), 1))
        .orElseThrow(() -> new Refusal.OutOfReach("the coefficients leave a double's range"));
  }

  /** Drops an end that is so far from all the nodes that distances from it would lose digits. */
  static Coefficients withoutFarEnds(Coefficients recurrence) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < recurrence.size(); k++) {
      double reach = k == 0 ? 0 : 2 * Math.sqrt(recurrence.beta(k));
      if (!(recurrence.alpha(k) + reach < Double.POSITIVE_INFINITY)) {
        throw new Refusal.OutOfReach("the coefficients leave a double's range");
      }
      low = Math.min(low, recurrence.alpha(k) - reach);
      high = Math.max(high, recurrence.alpha(k) + reach);
    }
    return recurrence.on(
        low - recurrence.lower() > high - low ? Double.NEGATIVE_INFINITY : recurrence.lower(),
        recurrence.upper() - high > high - low ? Double.POSITIVE_INFINITY : recurrence.upper());
  }

  /** Gershgorin's bound on the leading block, which a far-off last entry must not drag away. */
  private static double lowerBound(Coefficients recurrence) {
    int n = recurrence.size();
    double bound = recurrence.alpha(0);
    for (int k = 0; k < n - 1; k++) {
      double reach =
          Math.sqrt(recurrence.beta(k + 1)) + (k > 0 ? Math.sqrt(recurrence.beta(k)) : 0);
      bound = Math.min(bound, recurrence.alpha(k) - PADDING * reach);
    }
    return Math.nextDown(bound);
  }

  int size() {
    return q.length;
  }

  double diagonal(int k) {
    return q[k] + (k > 0 ? e[k - 1] : 0);
  }

  /** Returns the entry between rows k and k + 1, or 0 outside the matrix. */
  double offDiagonal(int k) {
    return k < 0 || k >= e.length ? 0 : Math.sqrt(q[k] * e[k]);
  }

  double node(double distance) {
    return origin + direction * distance;
  }
}
