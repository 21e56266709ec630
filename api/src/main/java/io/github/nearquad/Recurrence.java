package io.github.nearquad;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;

/**
 * The coefficients of the monic orthogonal polynomials π_{k+1}(x) = (x − α_k) π_k(x) − β_k
 * π_{k−1}(x), with β₀ the mass of the weight.
 *
 * <p>They are kept in the precision that they came in. Digits past a double's are what makes the
 * nodes next to an end of the range accurate relative to that end.
 */
public final class Recurrence {
  /** Holds a mass that leaves a double's range. */
  static final Precision MASS = Precision.ofDigits(24);

  private final Real[] alpha;
  private final Real[] beta;
  private final double lower;
  private final double upper;

  private Recurrence(Real[] alpha, Real[] beta, double lower, double upper) {
    this.alpha = alpha;
    this.beta = beta;
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Returns the recurrence with these coefficients.
   *
   * @throws BreakdownException if one is not finite or a β_k is not positive
   */
  public static Recurrence of(Real[] alpha, Real[] beta) {
    if (alpha.length != beta.length || alpha.length == 0) {
      throw new InvalidInputException(
          "a recurrence needs as many alphas as betas, and at least one of each, not "
              + alpha.length
              + " and "
              + beta.length);
    }
    for (int k = 0; k < alpha.length; k++) {
      if (!beta[k].isFinite() || beta[k].signum() <= 0) {
        throw new BreakdownException(k, "beta_" + k + " is " + Precision.DOUBLE.of(beta[k]));
      }
      if (!alpha[k].isFinite()) {
        throw new BreakdownException(k, "alpha_" + k + " is " + alpha[k]);
      }
    }
    return new Recurrence(
        alpha.clone(), beta.clone(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the recurrence with these coefficients.
   *
   * @throws BreakdownException if one is not finite or a β_k is not positive
   */
  public static Recurrence of(double[] alpha, double[] beta) {
    return of(reals(alpha), reals(beta));
  }

  /**
   * Returns n coefficient pairs from 2n moments m_l = ∫ p_l dμ, where p_{l+1} = (x − a_l) p_l − b_l
   * p_{l−1}, by the modified Chebyshev algorithm. It runs through the mixed moments σ_kl = ∫ π_k
   * p_l dμ:
   *
   * <pre>
   * σ_kl = σ_{k−1,l+1} − (α_{k−1} − a_l) σ_{k−1,l} − β_{k−1} σ_{k−2,l} + b_l σ_{k−1,l−1}
   * α_k  = a_k + σ_{k,k+1} / σ_kk − σ_{k−1,k} / σ_{k−1,k−1},   β_k = σ_kk / σ_{k−1,k−1}
   * </pre>
   *
   * @throws BreakdownException if the precision of the moments is used up
   */
  public static Recurrence fromMoments(Real[] m, Real[] a, Real[] b) {
    int n = m.length / 2;
    if (n == 0 || Math.min(a.length, b.length) < 2 * n - 1) {
      throw new InvalidInputException(
          "n pairs need 2n moments and 2n - 1 each of a and b, not %s, %s and %s"
              .formatted(m.length, a.length, b.length));
    }
    Real[] alpha = new Real[n];
    Real[] beta = new Real[n];
    Real[] older = m[0].precision().zeros(2 * n);
    Real[] old = m.clone();
    alpha[0] = a[0].plus(m[1].over(m[0]));
    beta[0] = m[0];
    for (int k = 1; k < n; k++) {
      Real[] sigma = older;
      for (int l = k; l < 2 * n - k; l++) {
        sigma[l] =
            old[l + 1]
                .minus(alpha[k - 1].minus(a[l]).times(old[l]))
                .minus(beta[k - 1].times(older[l]))
                .plus(b[l].times(old[l - 1]));
      }
      alpha[k] = a[k].plus(sigma[k + 1].over(sigma[k])).minus(old[k].over(old[k - 1]));
      beta[k] = sigma[k].over(old[k - 1]);
      older = old;
      old = sigma;
    }
    return of(alpha, beta);
  }

  /** Returns the recurrence of this weight times e^logFactor: only β₀ changes. */
  public Recurrence scaled(double logFactor) {
    Real[] scaled = beta.clone();
    scaled[0] = MASS.of(logFactor).exp().times(beta[0]);
    return new Recurrence(alpha, scaled, lower, upper);
  }

  /** Returns n, the number of coefficient pairs. */
  public int size() {
    return alpha.length;
  }

  /** Returns α_k. */
  public double alpha(int k) {
    return alpha[k].doubleValue();
  }

  /** Returns β_k. The mass β₀ may overflow or underflow; see {@link #logMass}. */
  public double beta(int k) {
    return beta[k].doubleValue();
  }

  /** Returns ln β₀. */
  public double logMass() {
    return beta[0].logAbs();
  }

  /** Returns α_k in the precision that it was computed in, not all of which need be right. */
  public Real realAlpha(int k) {
    return alpha[k];
  }

  /** Returns β_k in the precision that it was computed in, not all of which need be right. */
  public Real realBeta(int k) {
    return beta[k];
  }

  /** Returns the n-point Gauss rule, in O(n²) time and O(n) memory. */
  public Rule rule() {
    return rule(Scheme.gauss());
  }

  /** Returns the n-point rule of a scheme, such as Radau's. */
  public Rule rule(Scheme scheme) {
    return GolubWelsch.rule(scheme.modify(this), scheme.fixedNodes(this));
  }

  /** Returns the orthonormal polynomials: row k holds the coefficients of 1, x, …, xᵏ. */
  public Real[][] polynomials() {
    Precision precision = alpha[0].precision();
    Real[][] p = new Real[size()][];
    p[0] = new Real[] {precision.of(1).over(beta[0].sqrt())};
    for (int k = 1; k < size(); k++) {
      Real back = beta[k - 1].sqrt();
      Real ahead = beta[k].sqrt();
      p[k] = precision.zeros(k + 1);
      for (int i = 0; i <= k; i++) {
        Real sum = i > 0 ? p[k - 1][i - 1] : p[k][i];
        sum = i < k ? sum.minus(p[k - 1][i].times(alpha[k - 1])) : sum;
        sum = i < k - 1 ? sum.minus(p[k - 2][i].times(back)) : sum;
        p[k][i] = sum.over(ahead);
      }
    }
    return p;
  }

  /** Turns up to n + 1 moments ∫ xᵏ dμ of any measure into ∫ π_k dμ. */
  public Real[] modifiedMoments(Real[] powerMoments) {
    int count = powerMoments.length;
    Real[] modified = powerMoments.clone();
    Real[] current = powerMoments.clone();
    Real[] previous = powerMoments[0].precision().zeros(count);
    for (int k = 0; k + 1 < count; k++) {
      for (int l = 0; l + k + 1 < count; l++) {
        previous[l] =
            current[l + 1].minus(current[l].times(alpha[k])).minus(previous[l].times(beta[k]));
      }
      Real[] next = previous;
      previous = current;
      current = next;
      modified[k + 1] = current[0];
    }
    return modified;
  }

  /** Returns this, with the range of its weight. */
  Recurrence on(double from, double to) {
    return new Recurrence(alpha, beta, from, to);
  }

  /** Returns this with other values for the last pair. */
  Recurrence withLast(Real lastAlpha, Real lastBeta) {
    Real[] a = alpha.clone();
    Real[] b = beta.clone();
    a[size() - 1] = lastAlpha;
    b[size() - 1] = lastBeta;
    return of(a, b).on(lower, upper);
  }

  /** Returns this with every α_k zero. */
  Recurrence symmetrised() {
    return new Recurrence(alpha[0].precision().zeros(size()), beta, lower, upper);
  }

  boolean isSymmetric() {
    return Arrays.stream(alpha).allMatch(value -> value.signum() == 0);
  }

  /** Returns a precision that loses nothing of the coefficients, and has at least 31 digits. */
  Precision precision() {
    Precision own = alpha[0].precision();
    return own.equals(Precision.DOUBLE) ? Precision.DOUBLE_DOUBLE : own;
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  /**
   * Returns the relative difference of the k-th pairs. An α_k may be zero, so it counts against the
   * larger of itself and its neighbour √β in the Jacobi matrix.
   */
  double distance(Recurrence other, int k) {
    double inAlpha = Math.abs(alpha(k) - other.alpha(k)) / scaleOfAlpha(k);
    double ratio =
        k == 0 ? MASS.of(other.beta[0]).over(beta[0]).doubleValue() : other.beta(k) / beta(k);
    double inBeta = Math.abs(ratio - 1);
    return Math.max(alpha(k) == other.alpha(k) ? 0 : inAlpha, inBeta);
  }

  double scaleOfAlpha(int k) {
    return Math.max(Math.abs(alpha(k)), size() == 1 ? 0 : Math.sqrt(beta(Math.max(k, 1))));
  }

  /** Returns ‖π_k‖² = β₀ β₁ … β_k, in a precision that does not overflow. */
  Real squaredNorm(int k) {
    Real product = Precision.ofDigits(precision().digits()).of(1);
    for (int j = 0; j <= k; j++) {
      product = product.times(beta[j]);
    }
    return product;
  }

  Recurrence in(Precision precision) {
    return new Recurrence(
        Arrays.stream(alpha).map(precision::of).toArray(Real[]::new),
        Arrays.stream(beta).map(precision::of).toArray(Real[]::new),
        lower,
        upper);
  }

  /** Returns the first n pairs. */
  Recurrence first(int n) {
    return new Recurrence(Arrays.copyOf(alpha, n), Arrays.copyOf(beta, n), lower, upper);
  }

  private static Real[] reals(double[] values) {
    return Arrays.stream(values).mapToObj(Precision.DOUBLE::of).toArray(Real[]::new);
  }
}
