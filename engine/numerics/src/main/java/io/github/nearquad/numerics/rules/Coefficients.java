package io.github.nearquad.numerics.rules;

import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The α_k and β_k of a three-term recurrence, in the precision that they came in, and the range of
 * their weight.
 */
public final class Coefficients {
  /** Holds a mass that leaves a double's range. */
  public static final Precision MASS = Precision.ofDigits(24);

  private final Real[] alpha;
  private final Real[] beta;
  private final double lower;
  private final double upper;

  private Coefficients(Real[] alpha, Real[] beta, double lower, double upper) {
    this.alpha = alpha;
    this.beta = beta;
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Copies the arrays, and refuses a coefficient that is not finite or a β_k that is not positive.
   */
  public static Coefficients of(Real[] alpha, Real[] beta) {
    if (alpha.length != beta.length || alpha.length == 0) {
      throw new Refusal.BadInput(
          "a recurrence needs as many alphas as betas, and at least one of each, not "
              + alpha.length
              + " and "
              + beta.length);
    }
    for (int k = 0; k < alpha.length; k++) {
      if (!beta[k].isFinite() || beta[k].signum() <= 0) {
        throw new Refusal.Breakdown(k, "beta_" + k + " is " + Precision.DOUBLE.of(beta[k]));
      }
      if (!alpha[k].isFinite()) {
        throw new Refusal.Breakdown(k, "alpha_" + k + " is " + alpha[k]);
      }
    }
    return new Coefficients(
        alpha.clone(), beta.clone(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public int size() {
    return alpha.length;
  }

  public double alpha(int k) {
    return alpha[k].doubleValue();
  }

  public double beta(int k) {
    return beta[k].doubleValue();
  }

  public double logMass() {
    return beta[0].logAbs();
  }

  public Real realAlpha(int k) {
    return alpha[k];
  }

  public Real realBeta(int k) {
    return beta[k];
  }

  public Coefficients scaled(double logFactor) {
    Real[] scaled = beta.clone();
    scaled[0] = logFactor == 0 ? beta[0] : MASS.of(logFactor).exp().times(beta[0]);
    return new Coefficients(alpha, scaled, lower, upper);
  }

  /** Returns the coefficients of this weight over a constant. */
  public Coefficients over(Real divisor) {
    Real[] scaled = beta.clone();
    scaled[0] = beta[0].over(divisor);
    return new Coefficients(alpha, scaled, lower, upper);
  }

  /** Returns the coefficients of this weight moved along the axis. */
  public Coefficients shifted(double distance) {
    if (distance == 0) {
      return this;
    }
    Real[] moved = alpha.clone();
    Arrays.setAll(moved, k -> precision().of(alpha[k]).plus(distance));
    return new Coefficients(moved, beta, lower, upper);
  }

  /** Returns this, with the range of its weight. */
  public Coefficients on(double from, double to) {
    return new Coefficients(alpha, beta, from, to);
  }

  /** Returns this with other values for the last pair. */
  Coefficients withLast(Real lastAlpha, Real lastBeta) {
    Real[] a = alpha.clone();
    Real[] b = beta.clone();
    a[size() - 1] = lastAlpha;
    b[size() - 1] = lastBeta;
    return of(a, b).on(lower, upper);
  }

  /** Returns this with every α_k zero. */
  public Coefficients symmetrised() {
    return new Coefficients(alpha[0].precision().zeros(size()), beta, lower, upper);
  }

  boolean isSymmetric() {
    return alpha[0].signum() == 0 && Arrays.stream(alpha).allMatch(value -> value.signum() == 0);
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
  public double distance(Coefficients other, int k) {
    double inAlpha = Math.abs(alpha(k) - other.alpha(k)) / scaleOfAlpha(k);
    double ratio =
        k == 0 && !(beta(0) > TINY && beta(0) < 1 / TINY)
            ? MASS.of(other.beta[0]).over(beta[0]).doubleValue()
            : other.beta(k) / beta(k);
    double inBeta = Math.abs(ratio - 1);
    return Math.max(alpha(k) == other.alpha(k) ? 0 : inAlpha, inBeta);
  }

  /** Returns the logarithm of {@link #distance}, also where that is below a double's digits. */
  public double logDistance(Coefficients other, int k) {
    double logScale =
        Math.max(
            alpha[k].logAbs(),
            size() == 1 ? Math.log(Double.MIN_NORMAL) : beta[Math.max(k, 1)].logAbs() / 2);
    return Math.max(
        alpha[k].minus(other.alpha[k]).logAbs() - logScale,
        beta[k].minus(other.beta[k]).logAbs() - beta[k].logAbs());
  }

  /** Returns the largest of those. */
  public double logDistance(Coefficients other) {
    return IntStream.range(0, size()).mapToDouble(k -> logDistance(other, k)).max().orElseThrow();
  }

  /** Returns p₀(x) … p_{n−1}(x), the orthonormal polynomials. */
  public double[] orthonormal(double x) {
    double[] p = new double[size()];
    p[0] = Math.abs(logMass()) < LOG_ROOMY ? 1 / Math.sqrt(beta(0)) : Math.exp(-logMass() / 2);
    for (int k = 1; k < p.length; k++) {
      double back = k > 1 ? Math.sqrt(beta(k - 1)) * p[k - 2] : 0;
      p[k] =
          (Precision.DOUBLE_DOUBLE.of(x).minus(alpha[k - 1]).doubleValue() * p[k - 1] - back)
              / Math.sqrt(beta(k));
    }
    if (p[0] < Double.MIN_NORMAL || !Double.isFinite(p[p.length - 1])) {
      throw new Refusal.OutOfReach("the polynomials leave a double's range at x = " + x);
    }
    return p;
  }

  double scaleOfAlpha(int k) {
    return Math.max(Math.abs(alpha(k)), size() == 1 ? 0 : Math.sqrt(beta(Math.max(k, 1))));
  }

  /** Returns ‖π_k‖² = β₀ β₁ … β_k, in a precision that does not overflow. */
  public Real squaredNorm(int k) {
    Real product = Precision.ofDigits(precision().digits()).of(1);
    for (int j = 0; j <= k; j++) {
      product = product.times(beta[j]);
    }
    return product;
  }

  public Coefficients in(Precision precision) {
    return new Coefficients(
        Arrays.stream(alpha).map(precision::of).toArray(Real[]::new),
        Arrays.stream(beta).map(precision::of).toArray(Real[]::new),
        lower,
        upper);
  }

  /** Returns the first n pairs. */
  public Coefficients first(int n) {
    return new Coefficients(Arrays.copyOf(alpha, n), Arrays.copyOf(beta, n), lower, upper);
  }
}
