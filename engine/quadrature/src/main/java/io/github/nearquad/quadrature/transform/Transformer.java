package io.github.nearquad.quadrature.transform;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.SmoothnessCheck;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One kernel x^α e^(−cx) W(rx), and its transforms of functions. */
public final class Transformer {

  /** The documented limit. */
  private static final int MAX_RADII = 1_000_000;

  /** The share of ∫ |integrand| that a piece may get wrong, when nothing less will do. */
  private static final double FINEST = 1e-15;

  /** A callback is sampled at least this far out, as the manual promises. */
  private static final double CALLBACK_REACH = 1000;

  /** How often the range is made four times as long, for a function that never calms down. */
  private static final int EXTENSIONS = 3;

  /** The documented range of r. */
  private static final double LEAST_RADIUS = 1e-100;

  private static final double MOST_RADIUS = 1e100;

  /**
   * At first a piece may be off by this share of the tolerance. It bears on speed alone, since a
   * radius that misses its tolerance is taken again with the finest pieces.
   */
  private static final double SHARE_OF_TOLERANCE = 1e-5;

  /** The relative error of a piece is at most this, whatever the tolerance. */
  private static final double COARSEST = 1e-9;

  /** Keeps the last cut off round numbers, where a function may be singular. */
  private static final double OFF_ROUND = 1.0137;

  /** Far out, a stretch is a feature if it is still rough at this width in ln x. */
  private static final double FINEST_FEATURE = 1e-3;

  /** It is also one if it is rough at this length in z = rx, which is three windows. */
  private static final double FEATURE_LENGTH = 460;

  private final WaveShape wave;
  private final Supplier<WaveTable> waves;
  private final Node envelope;

  public Transformer(WaveShape wave, BigDecimal alpha, BigDecimal c) {
    this.wave = wave;
    waves = Suppliers.memoize(() -> new WaveTable(wave));
    Node power = alpha.signum() == 0 ? Node.ONE : Node.x().pow(alpha);
    envelope =
        c.signum() == 0 ? power : power.times(Builtin.EXP.of(Node.of(c.negate()).times(Node.x())));
  }

  WaveTable waves() {
    return waves.get();
  }

  /** Returns x^α e^(−cx). */
  Node envelope() {
    return envelope;
  }

  /** Returns the whole kernel at a radius, if the wave has a formula. */
  public Optional<Node> kernelAt(BigDecimal r) {
    return wave.formula()
        .map(formula -> envelope.times(Rewriting.at(formula, Node.of(r).times(Node.x()))));
  }

  double envelopeAt(double x) {
    return Evaluation.careful(envelope, x);
  }

  /** Returns a copy of some radii, or refuses them. */
  public static double[] checked(double[] radii) {
    Limits.check("the number of radii", radii.length, MAX_RADII);
    for (double r : radii) {
      if (!(r == 0 || (r >= LEAST_RADIUS && r <= MOST_RADIUS))) {
        throw new Refusal.BadInput("r = " + r + " is out of range: 0, or from 1e-100 to 1e100");
      }
    }
    return radii.clone();
  }

  /** Returns the transform of a function on the half-line, which may be rough at some points. */
  public TransformResult of(Integrand f, List<Anchor> breaks, double[] radii, Accuracy tolerance) {
    return of(f, Domain.of(0, Double.POSITIVE_INFINITY).brokenAt(breaks), radii, tolerance);
  }

  /**
   * Returns the transform of a function that is 0 outside a part of the half-line. It is refused
   * only if no radius has a value.
   */
  public TransformResult of(Integrand f, Domain domain, double[] radii, Accuracy tolerance) {
    SingleRadii single = new SingleRadii(wave, envelope, f, domain, tolerance);
    SingleRadii.Waves ofF = single.waves();
    double least = Arrays.stream(radii).filter(r -> r > 0).min().orElse(0);
    TransformResult rows = TransformResult.unknown(radii.length).judged(tolerance, 0);
    Refusal first = null;
    if (least > 0 && !(ofF == SingleRadii.Waves.SUM && single.hasFormulas())) {
      try {
        rows =
            aboveZero(
                new WeightedIntegrand(envelope, null, f),
                domain,
                radii,
                least,
                ofF == SingleRadii.Waves.FEW,
                tolerance);
      } catch (Refusal refusal) {
        if (!single.hasFormulas()) {
          throw refusal;
        }
        first = refusal;
      }
    }
    int refused = 0;
    for (int i = 0; i < radii.length; i++) {
      if (radii[i] == 0) {
        rows.lose(i);
      }
      Optional<Refusal> refusal =
          radii[i] == 0
                  || (!rows.converged(i)
                      && !rows.isAllRounding(i)
                      && (single.hasFormulas() || Double.isFinite(rows.errors()[i])))
              ? single.fill(rows, i, radii[i])
              : Optional.empty();
      if (refusal.isPresent()) {
        rows.warn(String.valueOf(refusal.get().getMessage()));
        first = first == null ? refusal.get() : first;
        refused++;
      }
    }
    if (first != null && refused == radii.length) {
      throw first;
    }
    return rows.judged(tolerance, rows.evaluations() + single.evaluations());
  }

  private TransformResult aboveZero(
      WeightedIntegrand integrand,
      Domain domain,
      double[] radii,
      double least,
      boolean countsWaves,
      Accuracy tolerance) {
    TransformPartition partition =
        new TransformPartition(waves(), integrand, least, Doubles.max(radii), tolerance);
    double share = Math.max(FINEST, Math.min(COARSEST, SHARE_OF_TOLERANCE * tolerance.relative()));
    double window = waves().edge(WaveTable.WINDOW + 1) / least;
    boolean endless = domain.upper() == Double.POSITIVE_INFINITY;
    double last = domain.points().get(domain.points().size() - 2).value();
    double end =
        endless
            ? Math.max(
                    2 * last + (last > 0 ? 2 : 1) * window,
                    integrand.isFormula() ? 0 : CALLBACK_REACH)
                * OFF_ROUND
            : domain.upper();
    partition.extend(
        domain.spans().stream()
            .map(span -> span.isEndless() ? span.between(0, end - last) : span)
            .toList());
    Reach reach = new Reach(partition, end, endless);
    if (endless) {
      requireTame(integrand, integrand.outline().horizon(1));
    }
    partition.resolve(share);
    double feature =
        endless ? lastFeature(integrand, partition, end / 4, least, countsWaves, share) : 0;
    if (feature > 0 && Double.isFinite(feature)) {
      reach.extendTo(4 * feature + 2 * window);
    }
    for (int extension = 0; ; ) {
      partition.resolve(share);
      TransformResult rows =
          reach.piecewise().at(radii, tolerance).judged(tolerance, partition.evaluations());
      if (Double.isInfinite(feature)) {
        Arrays.fill(rows.errors(), Double.POSITIVE_INFINITY);
        rows.warn(
            "f has features without end, such as jumps or ever faster waves, so no value can be vouched for");
        return rows;
      }
      if (share > FINEST && !IntStream.range(0, radii.length).allMatch(rows::meetsOwnTolerance)) {
        share = FINEST;
      } else if (reach.isRoughToTheEnd(window)
          && extension++ < EXTENSIONS
          && !IntStream.range(0, radii.length).allMatch(rows::converged)) {
        reach.extendTo(4 * reach.end);
      } else {
        partition.noise(share).ifPresent(rows::blame);
        return rows;
      }
    }
  }

  /** Refuses a formula that grows faster than any power. */
  private static void requireTame(WeightedIntegrand integrand, double horizon) {
    double log = WideArithmetic.value(integrand.formula(), Wide.of(horizon)).logAbs();
    if (integrand.isFormula() && log > Integrator.STEEPEST_POWER * Math.log(horizon)) {
      throw new Refusal.BadInput("the integral diverges: f grows faster than any power of x");
    }
  }

  /** Returns where a formula's last feature ends that the wave of the least radius can feel. */
  private static double lastFeature(
      WeightedIntegrand integrand,
      TransformPartition partition,
      double from,
      double least,
      boolean countsWaves,
      double share) {
    double logNegligible = partition.logLeastMagnitude() + Math.log(share);
    return !integrand.isFormula() || from >= integrand.outline().horizon(1)
        ? 0
        : new SmoothnessCheck(integrand.outline())
            .lastFeature(
                from,
                integrand.outline().horizon(1),
                FINEST_FEATURE,
                FEATURE_LENGTH / least,
                countsWaves,
                (span, logSize) -> logSize + Math.log(span.length()) < logNegligible);
  }

  /** How far out the function has been cut into segments. */
  private final class Reach {
    final TransformPartition partition;
    final boolean endless;
    double end;

    Reach(TransformPartition partition, double end, boolean endless) {
      this.partition = partition;
      this.end = end;
      this.endless = endless;
    }

    void extendTo(double x) {
      if (x > end) {
        Span last = partition.segments().get(partition.size() - 1).span();
        partition.extend(List.of(last.between(last.far(), x - last.anchor().value())));
        end = x;
      }
    }

    /** Returns whether the window after a rough stretch may have had too little room. */
    boolean isRoughToTheEnd(double window) {
      return endless
          && partition.size() < Refinement.MAX_PIECES / 5
          && partition.segments().stream()
              .anyMatch(
                  segment ->
                      segment.upper() + window > end / 2
                          && segment.isPolynomial()
                          && segment.isNarrow());
    }

    PiecewiseTransform piecewise() {
      return new PiecewiseTransform(
          waves(),
          partition.segmentsThatMatter(),
          new double[0],
          endless ? end : Double.POSITIVE_INFINITY);
    }
  }
}
