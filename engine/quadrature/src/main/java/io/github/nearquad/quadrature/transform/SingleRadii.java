package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.asymptotic.WaveSum;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;

/**
 * Rows of a transform as plain integrals, one radius at a time. That takes milliseconds for each,
 * so it serves r = 0, an f with waves of its own, and rows that the shared segments leave
 * unconverged.
 */
final class SingleRadii {
  /**
   * With so many radians of its own waves, f has about a thousand segments, which every radius
   * would have to walk.
   */
  private static final double MOST_PHASE = 3e4;

  /** What is below e^this of the largest |f| × x is under its rounding. */
  private static final double LOG_UNFELT = -45;

  /** f is looked at in steps of this ratio, from 1 down and up. */
  private static final double STEP = 1.3;

  /**
   * Once two or more rows running are unresolved, with this many values together, which is a job's
   * work, the rest are not tried.
   */
  private static final int HOPELESS = 200_000;

  /** A row's other work is about that of so many values. */
  private static final int OVERHEAD = 2000;

  /**
   * A row need not be nearer than this share of the largest so far, which is about the rounding of
   * the shared segments.
   */
  private static final double ROUNDING = 1e-14;

  /**
   * At a wave's own frequency, a row's estimate is the difference of two windows, and its error up
   * to this many times that.
   */
  private static final double AGREEMENT = 16;

  private final WaveShape wave;
  private final Node envelope;
  private final Integrand f;
  private final Domain domain;
  private final Accuracy tolerance;
  private int evaluations;
  private int unresolved;
  private long wasted;

  SingleRadii(WaveShape wave, Node envelope, Integrand f, Domain domain, Accuracy tolerance) {
    this.wave = wave;
    this.envelope = envelope;
    this.f = f;
    this.domain = domain;
    this.tolerance = tolerance;
  }

  int evaluations() {
    return evaluations;
  }

  /**
   * Returns whether f and the wave are formulas. Any other row is sampled, and may only sharpen
   * what the shared segments have found.
   */
  boolean hasFormulas() {
    return f.callback() == null && wave.formula().isPresent();
  }

  /**
   * Returns the shape of the waves of f that still matter after many radians, towards 0 or
   * infinity.
   */
  Waves waves() {
    Outline outline = Outline.of(envelope.times(f.formula()));
    if (outline.phases().isEmpty() || f.callback() != null) {
      return Waves.FEW;
    }
    double logLargest = Double.NEGATIVE_INFINITY;
    double[] edges = new double[2];
    for (int side = 0; side < 2; side++) {
      for (double x = 1;
          edges[side] == 0 && Math.abs(Math.log(x)) < Math.log(outline.horizon(1));
          x = side == 0 ? x / STEP : x * STEP) {
        double log = WideArithmetic.value(outline.formula(), Wide.of(x)).logAbs() + Math.log(x);
        logLargest = log > logLargest && Double.isFinite(log) ? log : logLargest;
        edges[side] =
            Math.abs(Math.log(x)) > 2 && outline.largestPhase(Wide.of(x)) > MOST_PHASE ? x : 0;
      }
    }
    Waves waves = Waves.FEW;
    for (int side = 0; side < 2; side++) {
      double edge = edges[side];
      boolean isTail = side == 1;
      Function<Node, Expansion> expand =
          part -> new Expansion(part, Wide.ZERO, 1, edge, isTail, true);
      if (edge > domain.lower() && edge < domain.upper()) {
        Expansion rest = expand.apply(outline.formula());
        if (rest.hasWaves() && !(rest.integral(0).logBound() < logLargest + LOG_UNFELT)) {
          waves =
              waves != Waves.OTHER && WaveSum.atEnd(outline.formula(), expand).exists()
                  ? Waves.SUM
                  : Waves.OTHER;
        }
      }
    }
    return waves;
  }

  /** The waves of f that matter. */
  enum Waves {
    /** They end soon. */
    FEW,
    /** They go on, as a {@link WaveSum}. */
    SUM,
    /** They go on in another form. */
    OTHER
  }

  /** Fills in a row, unless it is better as it is. Returns why it has no value, if it has none. */
  Optional<Refusal> fill(TransformResult rows, int row, double r) {
    try {
      if (r == 0 || unresolved < 2 || wasted < HOPELESS) {
        take(rows, row, r);
      }
      return Optional.empty();
    } catch (Refusal refusal) {
      if (r > 0 && !hasFormulas()) {
        return Optional.empty();
      }
      rows.lose(row);
      return Optional.of(refusal);
    }
  }

  static Refusal infiniteAtZero() {
    return new Refusal.BadInput(
        "the wave is infinite at 0, so the transform has no value at r = 0");
  }

  private Node kernelAt(double r) {
    return r == 0
        ? Node.of(new BigDecimal(wave.power() > 0 ? 0 : wave.function().applyAsDouble(TINY)))
        : Rewriting.at(
            wave.formula().orElseThrow(), Node.of(BigDecimal.valueOf(r)).times(Node.x()));
  }

  private WeightedIntegrand sampledAt(double r) {
    Integrand whole =
        new Integrand(envelope, Integrand.of(x -> wave.function().applyAsDouble(r * x)).callback())
            .times(f);
    return WeightedIntegrand.of(new Integrand(Node.ONE, whole::at));
  }

  private void count(boolean isResolved, Estimate estimate) {
    unresolved = isResolved ? 0 : unresolved + 1;
    wasted = isResolved ? 0 : wasted + estimate.evaluations() + OVERHEAD;
  }

  private void take(TransformResult rows, int row, double r) {
    if (r == 0 && wave.power() < 0) {
      throw infiniteAtZero();
    }
    Accuracy aim =
        new Accuracy(
            tolerance.relative(),
            Math.max(
                tolerance.absolute(),
                Math.min(ROUNDING, tolerance.relative() / 2) * rows.largest()));
    boolean isSampled = r > 0 && !hasFormulas();
    WeightedIntegrand whole =
        isSampled ? sampledAt(r) : new WeightedIntegrand(envelope.times(kernelAt(r)), null, f);
    Estimate estimate =
        r > 0
            ? Integrator.abel(whole, domain, aim)
            : wave.power() > 0 ? Estimate.ZERO : Integrator.plain(whole, domain, aim);
    evaluations += estimate.evaluations();
    if (isSampled) {
      double distance =
          Math.hypot(
              estimate.value().get(0) - rows.real()[row],
              estimate.value().get(1) - rows.imaginary()[row]);
      boolean isSharper =
          estimate.error() < rows.errors()[row] && distance < AGREEMENT * rows.errors()[row];
      count(isSharper && estimate.status() != Estimate.Status.UNRESOLVED, estimate);
      if (isSharper) {
        rows.take(row, estimate);
      }
      return;
    }
    if (estimate.status() == Estimate.Status.DIVERGENT) {
      throw new Refusal.BadInput(
          r == 0
              ? "the integral diverges at r = 0, where no wave makes it cancel"
              : "the integral diverges at r = " + r + ": " + estimate.caveat());
    }
    count(estimate.status() != Estimate.Status.UNRESOLVED, estimate);
    if (estimate.status() == Estimate.Status.UNRESOLVED) {
      rows.warn("it is unresolved at r = " + r + ", since " + estimate.caveat());
    }
    if (!(rows.errors()[row] < estimate.error())) {
      rows.take(row, estimate);
    }
  }
}
