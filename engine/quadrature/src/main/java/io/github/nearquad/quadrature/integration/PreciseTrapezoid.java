package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.special.Erfc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Agreement;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The way past cancellation, for a formula against a wave on a half-line: the trapezoidal rule in
 * extended precision. Its variable is double-exponential at 0 and linear far out, where two points
 * to a period suffice. There a smooth window ends the wave, which changes the integral by less than
 * any digit kept, and leaves out most of what cancels.
 */
final class PreciseTrapezoid {

  /**
   * The digits that a sum of 100,000 terms may lose, and as a logarithm the margin below which a
   * term is spent.
   */
  private static final int SPARE_DIGITS = 5;

  /**
   * Before any run, a feature counts if it is within e^this of the rough error, which is the
   * tolerance's 1e-10 and more.
   */
  private static final double LOG_FIRST_GAIN = 25;

  /** J_ν is a steady wave from this + 2ν. */
  private static final double ONSET = 10;

  /** The rule errs by exp(−2π × strip / h), and the strip is wider than 2 / π. */
  private static final double STEP_TIMES_DEPTH = 4;

  /** Up to this phase, features are sought by their width in ln x, and past it by their length. */
  private static final double NEAR_PHASE = 1000;

  private static final double NEAR_WIDTH = 0.5;
  private static final double FAR_WIDTH = 1e-3;
  private static final double FARTHEST = 1e100;

  /** Below this, the phase no longer turns the wave. */
  private static final double SMALL = 0.01;

  /** Here x is e^(−5e8). */
  private static final double LEAST_U = -20;

  /** Each run has half as many digits again as the last. */
  private static final int[] DIGITS = {22, 30, 44, 64, 92};

  private final Weighting weight;
  private final Node f;
  private final Node integrand;
  private final double omega;
  private final double power;
  private int evaluations;

  private PreciseTrapezoid(Weighting weight, Oscillation wave, Node f, Node integrand) {
    this.weight = weight;
    this.f = f;
    this.integrand = integrand;
    omega = wave.frequency();
    power = wave.powerAt().applyAsDouble(0);
  }

  /** Returns the rule, if it can serve. */
  static Optional<PreciseTrapezoid> of(Weighting weight, Integrand f) {
    WeightedIntegrand curve = weight.envelopeTimes(f);
    boolean suitable =
        curve.isFormula()
            && weight.domain().lower() == 0
            && weight.domain().upper() == Double.POSITIVE_INFINITY;
    return weight
        .oscillation()
        .filter(wave -> suitable && wave.frequency() > 0)
        .flatMap(
            wave ->
                wave.formula()
                    .get()
                    .map(
                        factor ->
                            new PreciseTrapezoid(
                                weight,
                                wave,
                                wave.roughFactor().times(f.formula()),
                                curve.formula().times(factor))));
  }

  int evaluations() {
    return evaluations;
  }

  /** Returns the integral, if two runs agree on it and with a rough one. */
  Optional<Estimate> integrate(Accuracy tolerance, Estimate rough) {
    Node envelope = weight.envelopeTimes(Integrand.ONE).formula();
    if (hasFeature(envelope, Math.log(rough.error()) - LOG_FIRST_GAIN)) {
      return Optional.empty();
    }
    Agreement<Double> runs;
    try {
      runs =
          Agreement.seek(
              IntStream.of(DIGITS),
              digits -> Optional.of(sum(digits)),
              (coarse, fine) -> error(coarse, fine) <= tolerance.allowed(Math.abs(fine)));
    } catch (ArithmeticException e) {
      return Optional.empty(); // a function is out of reach in extended precision
    }
    return runs.result()
        .map(
            fine ->
                Estimate.sampled(
                    new Components(fine),
                    error(requireNonNull(runs.coarse()), fine),
                    Estimate.Status.CONVERGED,
                    Estimate.Method.EXTENDED,
                    evaluations,
                    weight.domain()))
        .filter(
            precise ->
                precise.value().distance(rough.value()) <= 4 * rough.error() + precise.error())
        .filter(
            precise -> !hasFeature(envelope, Math.log(tolerance.allowed(precise.value().norm()))));
  }

  private static double error(double coarse, double fine) {
    return Math.abs(fine - coarse) + Math.ulp(fine);
  }

  /** The rule sees only what is smooth on the scale of ln x, and far out on that of the wave. */
  private boolean hasFeature(Node envelope, double logAllowed) {
    SmoothnessCheck.Negligible negligible =
        (span, logSize) ->
            logSize + span.bounds().image(envelope).logLargest() + Math.log(span.length())
                < logAllowed - SPARE_DIGITS;
    double end = NEAR_PHASE / omega;
    SmoothnessCheck smoothness = new SmoothnessCheck(Outline.of(f));
    return smoothness.lastFeature(1 / FARTHEST, end, NEAR_WIDTH, 0, false, negligible) > 0
        || smoothness.lastFeature(end, FARTHEST, FAR_WIDTH, 2 * end, false, negligible) > 0;
  }

  /** With x = scale × ln(1 + e^v) and v = u − e^(−u), sums over u = 0, ±h, ±2h, …. */
  private double sum(int digits) {
    BigArithmetic arithmetic = new BigArithmetic(BigBall.bitsOf(digits + SPARE_DIGITS));
    double depth = digits * LN_10;
    double h = STEP_TIMES_DEPTH / depth;
    double scale = Math.PI / (omega * h);
    Window window = Window.ending((ONSET + 2 * power) / omega, omega, depth);
    BigBall sum = arithmetic.of(0);
    double logTop = Double.NEGATIVE_INFINITY;
    for (int step : new int[] {1, -1}) {
      for (int j = Math.min(0, step); ; j += step) {
        BigBall u = arithmetic.of(h).times(j);
        BigBall fall = arithmetic.exp(u.negate());
        BigBall rise = arithmetic.exp(u.minus(fall));
        BigBall x = arithmetic.log1p(rise).times(scale);
        BigBall slope = rise.over(rise.plus(1)).times(fall.plus(1));
        BigBall share = arithmetic.apply(Erfc.QUICK, x.plus(-window.centre()).over(window.width()));
        BigBall term = integrand.in(arithmetic, x).times(slope).times(share);
        if (!term.isFinite()) {
          throw new ArithmeticException("a function is out of reach");
        }
        evaluations++;
        sum = sum.plus(term);
        logTop = Math.max(logTop, term.logAbs());
        boolean spent =
            x.doubleValue() * omega < SMALL && term.logAbs() < logTop - depth - SPARE_DIGITS;
        if (step > 0 ? x.doubleValue() > window.end() : spent) {
          break;
        }
        if (j * h < LEAST_U) {
          throw new ArithmeticException("the integrand does not decay towards 0");
        }
      }
    }
    return sum.times(h).times(scale).over(2).doubleValue();
  }
}
