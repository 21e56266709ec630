package io.github.nearquad.quadrature.transform;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.WeightedIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a function into segments that serve a whole range of radii. */
final class TransformPartition {

  /** The pieces are judged at up to this many radii, about e² apart. */
  private static final int PROBES = 8;

  /** Ten thousand segments of this share of the integral stay below ε. */
  private static final double LOG_UNFELT = Math.log(1e-20);

  /**
   * In asinh of x over the scale. On a wider piece, a power would drown its own small end in
   * rounding.
   */
  static final double FIRST_WIDTH = 1.4;

  /** An integrand below e^this has underflowed. */
  private static final double LOG_UNDERFLOW = -720;

  /** A fault matters if it may hold e^this of the integral, which is a few ε. */
  private static final double LOG_FELT = -35;

  /** A steeper power is no power, and is not named. */
  private static final double STEEPEST = 1e3;

  /**
   * Fitted: past the window, a segment's mass counts for less by this power of its reach. With
   * less, the magnitudes are too large, and rows end unconverged.
   */
  private static final double WINDOW_FALL = 3;

  private final WaveTable waves;
  private final Refiner refiner;
  private final double[] logRadii;
  private final double[] logMagnitudes;
  private final double logReach;
  private final Refinement<Judged> refinement = new Refinement<>(List.of());

  /** A segment, with the logarithms of its mass and its error against the wave at each probe. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Judged(Segment segment, double[] logMasses, double[] logErrors) {}

  TransformPartition(WaveTable waves, WeightedIntegrand integrand, double least, double most) {
    this.waves = waves;
    refiner = new Refiner(integrand, LegendrePanel.SHORT, Math.min(1, 1 / most));
    int count = (int) Math.min(PROBES, 1 + Math.ceil(Math.log(most / least) / 2));
    logRadii = new double[count];
    logMagnitudes = new double[count];
    Arrays.setAll(
        logRadii, k -> Math.log(least) + Math.log(most / least) * k / Math.max(1, count - 1));
    logReach = Math.log(waves.edge(WaveTable.WINDOW));
  }

  int evaluations() {
    return refiner.evaluations();
  }

  double horizon() {
    return refiner.horizon();
  }

  int size() {
    return refinement.pieces().size();
  }

  /** Returns the logarithm of the least ∫ |integrand| of any radius, over the wave's peak. */
  double logLeastMagnitude() {
    return Doubles.min(logMagnitudes) - waves.logPeak();
  }

  List<Segment> segments() {
    return Lists.transform(refinement.pieces(), Judged::segment);
  }

  /** Returns them with a mere bound in the place of each polynomial that no radius can feel. */
  List<Segment> segmentsThatMatter() {
    return segments().stream()
        .map(
            segment ->
                isNegligible(segment)
                    ? Segment.of(
                        new Piece.Bounded(segment.span(), logSize(segment), Piece.Look.NONE, 0))
                    : segment)
        .toList();
  }

  private static double logSize(Segment segment) {
    return Elementary.logSum(Math.log(segment.mass()), segment.piece().logError());
  }

  private boolean isNegligible(Segment segment) {
    return segment.isPolynomial()
        && IntStream.range(0, logRadii.length)
            .allMatch(
                k ->
                    logSize(segment) + segment.logEnvelope(waves, logRadii[k])
                        < logMagnitudes[k] + LOG_UNFELT);
  }

  /** Adds spans beyond those so far. */
  void extend(List<Span> spans) {
    refinement.extend(Lists.transform(refiner.grid(spans, FIRST_WIDTH), this::judged));
  }

  /** Refines until no piece has an error above a share of ∫ |integrand| at any radius. */
  void resolve(double share) {
    refinement.towards(
        new Refinement.Goal<>() {
          @Override
          public boolean isMet(List<Judged> pieces) {
            Arrays.fill(logMagnitudes, LOG_UNDERFLOW);
            for (Judged piece : pieces) {
              Arrays.setAll(logMagnitudes, k -> Math.max(logMagnitudes[k], piece.logMasses[k]));
            }
            return pieces.stream()
                .anyMatch(
                    piece ->
                        !piece.segment.piece().isOpen()
                            && excess(piece) == Double.POSITIVE_INFINITY);
          }

          @Override
          public double urgency(Judged piece) {
            return piece.segment.piece().isOpen() ? excess(piece) : Double.NEGATIVE_INFINITY;
          }

          /** Once the magnitudes are about right, no later piece can make another needless. */
          @Override
          public double threshold(double worst) {
            return worst < 0 ? Math.log(share) : worst - Refinement.LOG_BAND;
          }

          @Override
          public List<Judged> refine(Judged piece) {
            return Lists.transform(refiner.refine(piece.segment.piece()), part -> judged(part));
          }
        });
    for (Judged judged : refinement.pieces()) {
      Piece piece = judged.segment.piece();
      if (!piece.isOpen()
          && excess(judged) > (piece instanceof Piece.Broken ? LOG_FELT : Double.MAX_VALUE)) {
        throw refusal(piece);
      }
    }
  }

  private double excess(Judged judged) {
    double excess = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logRadii.length; k++) {
      excess = Math.max(excess, judged.logErrors[k] - logMagnitudes[k]);
    }
    return excess;
  }

  private static RuntimeException refusal(Piece piece) {
    if (piece instanceof Piece.Broken broken) {
      return broken.value() == 0
          ? new Refusal.OutOfReach(
              "f underflows near x = " + (float) broken.x() + ", where it still matters")
          : new Refusal.BadInput("f is " + broken.value() + " at x = " + broken.x());
    }
    Span span = piece.span();
    return new Refusal.BadInput(
        "the integral diverges at x = "
            + (float) span.x(span.near())
            + (piece instanceof PowerLaw law && Math.abs(law.power()) < STEEPEST
                ? ", where f x^alpha goes as the power " + (float) law.power()
                : ""));
  }

  private Judged judged(Piece piece) {
    Segment segment = Segment.of(piece);
    double[] logMasses = new double[logRadii.length];
    double[] logErrors = new double[logRadii.length];
    double logMass = Math.log(segment.mass());
    double logLower = Math.log(segment.lower());
    double logMiddle =
        segment.lower() > 0
            ? (logLower + Math.log(segment.upper())) / 2
            : Math.log(segment.upper() / 2);
    for (int k = 0; k < logRadii.length; k++) {
      double logEnvelope = segment.logEnvelope(waves, logRadii[k]);
      boolean held = segment.isNarrow() || logRadii[k] + logLower < logReach;
      // Of a segment that reaches past the window, only a part counts.
      double past =
          segment.isNarrow()
              ? 0
              : WINDOW_FALL * Math.max(0, logRadii[k] + Math.log(segment.upper()) - logReach);
      logMasses[k] =
          held && Double.isFinite(logMass)
              ? logMass - past + waves.logEnvelope(logRadii[k] + logMiddle)
              : Double.NEGATIVE_INFINITY;
      logErrors[k] =
          held || segment.isUnsettled() ? piece.logError() + logEnvelope : Double.NEGATIVE_INFINITY;
      if (piece instanceof PowerLaw law) {
        double power = segment.isFromOrigin() ? waves.power() : 0;
        double turn = Math.exp(logRadii[k]) * piece.span().far();
        logErrors[k] = law.logUnit() + Math.log(law.times(power, 1, turn).error()) + logEnvelope;
      }
    }
    return new Judged(segment, logMasses, logErrors);
  }
}
