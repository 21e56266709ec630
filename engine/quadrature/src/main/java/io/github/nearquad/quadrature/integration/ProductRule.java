package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/**
 * The quick way against x^α e^(−cx) times a wave. f alone is interpolated, at Chebyshev points in u
 * = asinh x, and the polynomial is integrated against the kernel. So the weights need only the
 * {@link KernelMoments}, and no recurrence. They are kept for the next integral.
 *
 * <p>An f that grows would drown its own start in rounding, so f e^(−cx/2) is tried as well, from
 * the same values.
 */
public final class ProductRule {

  /**
   * The degrees that are tried in turn. Fitted: the last but one serves most of the table of
   * integrals.
   */
  private static final int[] DEGREES = {20, 40, 80, 160};

  /**
   * Outside these, the first panel does not resolve the kernel, or the range is too long in u. The
   * panels take over.
   */
  private static final double LEAST_POWER = -0.9;

  private static final double LARGEST_POWER = 20;
  private static final double LONGEST = 1e6;

  /**
   * The rounding of the weights and the sum, as a share of the kernel's mass times the largest
   * value.
   */
  private static final double ROUNDING = 4 * EPSILON;

  private final double origin;
  private final double c;
  private final KernelMoments moments;
  private final Map<Integer, double[]> weights = new ConcurrentHashMap<>();

  private ProductRule(double origin, double alpha, double c, Oscillation wave) {
    this.origin = origin;
    this.c = c;
    moments = new KernelMoments(origin, alpha, c, wave);
  }

  /** Returns the rule for (x − origin)^α e^(−c (x − origin)) times a wave, if it can serve. */
  public static Optional<ProductRule> of(double origin, double alpha, double c, Oscillation wave) {
    double power = alpha + wave.powerAt().applyAsDouble(origin);
    boolean serves =
        wave.frequency() > 0
            && power > LEAST_POWER
            && alpha <= LARGEST_POWER
            && c * LONGEST > 1
            && c < LONGEST;
    return serves ? Optional.of(new ProductRule(origin, alpha, c, wave)) : Optional.empty();
  }

  /**
   * Returns the integral if the rule converges and misses nothing, with the count of values either
   * way.
   */
  Estimate integrate(Weighting weight, Integrand f, Accuracy accuracy) {
    Sampler sampler = new Sampler(WeightedIntegrand.of(f));
    double[][] values = new double[0][];
    double before = Double.POSITIVE_INFINITY;
    for (int degree : DEGREES) {
      double[] distances = distances(degree);
      values = extended(values, distances, sampler);
      double least = Double.POSITIVE_INFINITY;
      for (int damping = 0; damping < 2 && degree > DEGREES[0]; damping++) {
        double[][] damped = damping == 0 ? values : damped(values, distances);
        double tail = normOf(damped, ChebyshevPanel.of(degree)::tail);
        double largest = normOf(damped, ProductRule::largest);
        least = Math.min(least, tail / largest);
        // The integral is at most the kernel's mass times the largest value, so a larger tail
        // cannot do.
        Optional<Estimate> estimate =
            tail <= accuracy.relative() * largest || accuracy.absolute() > 0
                ? apply(damped, damping, tail + ROUNDING * largest, accuracy, weight)
                : Optional.empty();
        if (estimate.isPresent()) {
          double allowed = accuracy.allowed(estimate.get().value());
          return missesNothing(weight, f, sampler, allowed)
              ? estimate.get().costing(sampler.evaluations())
              : failed(weight, sampler);
        }
      }
      // Doubling squares the fall.
      if (Double.isNaN(least)
          || (degree > DEGREES[1] && least * Math.pow(least / before, 2) > accuracy.relative())) {
        break;
      }
      before = least;
    }
    return failed(weight, sampler);
  }

  private static double normOf(double[][] components, ToDoubleFunction<double[]> size) {
    double[] sizes = new double[components.length];
    Arrays.setAll(sizes, k -> size.applyAsDouble(components[k]));
    return new Components(sizes).norm();
  }

  /** A NaN is passed over here, and shows in the tail. */
  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  private static Estimate failed(Weighting weight, Sampler sampler) {
    return Estimate.sampled(
        Components.ZERO,
        Double.POSITIVE_INFINITY,
        Estimate.Status.UNRESOLVED,
        Estimate.Method.GRADED,
        sampler.evaluations(),
        weight.domain());
  }

  private boolean missesNothing(Weighting weight, Integrand f, Sampler sampler, double allowed) {
    Blindspots blindspots = new Blindspots(weight, sampler, allowed);
    return (f.callback() == null || blindspots.isNegligibleBeyond(origin, origin + moments.end()))
        && blindspots.isSmooth(f.formula(), origin, moments.end());
  }

  private double[] distances(int degree) {
    double[] distances = new double[degree + 1];
    ChebyshevPanel panel = ChebyshevPanel.of(degree);
    Arrays.setAll(
        distances,
        j ->
            j == 0
                ? Math.max(4 * Math.ulp(origin), EPSILON * EPSILON * Math.min(1, moments.end()))
                : moments.distanceAt(panel.share(j)));
    return distances;
  }

  /** Returns the values at some distances, of which every second is known unless none is. */
  private double[][] extended(double[][] known, double[] distances, Sampler sampler) {
    int step = known.length == 0 ? 1 : 2;
    double[] x = new double[distances.length / step];
    Arrays.setAll(x, k -> origin + distances[step * k + step - 1]);
    double[][] added = sampler.functionAt(x);
    for (int p = 0; p < known.length; p++) {
      added[p] = ChebyshevPanel.interleaved(known[p], 1, added[p], 1);
    }
    return added;
  }

  private double[][] damped(double[][] values, double[] distances) {
    double[][] damped = new double[values.length][distances.length];
    for (int j = 0; j < distances.length; j++) {
      double factor = Math.exp(-c * distances[j] / 2);
      for (int p = 0; p < values.length; p++) {
        damped[p][j] = values[p][j] * factor;
      }
    }
    return damped;
  }

  private Optional<Estimate> apply(
      double[][] values, int damping, double deviation, Accuracy accuracy, Weighting weight) {
    int degree = values[0].length - 1;
    return moments
        .upTo(degree, damping)
        .map(
            known -> {
              double[] rule =
                  weights.computeIfAbsent(
                      2 * degree + damping,
                      any -> ChebyshevPanel.of(degree).weightsFor(known.values()));
              double[] sums = new double[values.length];
              Arrays.setAll(sums, p -> LobattoPanel.dot(rule, values[p]));
              return Estimate.sampled(
                  new Components(sums),
                  deviation * known.mass(),
                  Estimate.Status.CONVERGED,
                  Estimate.Method.GRADED,
                  0,
                  weight.domain());
            })
        .filter(
            estimate ->
                estimate.error() <= accuracy.allowed(estimate.value()) / 2
                    && Double.isFinite(estimate.error()));
  }
}
