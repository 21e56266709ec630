package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.LN_2;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Reader;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a function as segments that serve a whole range of radii. */
final class TransformPartition implements Reader, Refinement.Goal<TransformPartition.Judged> {
  /** The pieces are judged at up to this many radii, about e² apart. */
  private static final int PROBES = 8;

  /** Ten thousand segments of this share of the integral stay below ε. */
  private static final double LOG_UNFELT = Math.log(1e-20);

  /**
   * The width of the first pieces, in asinh of x over the scale. On a wider one, a power would
   * drown its own small end in rounding.
   */
  static final double FIRST_WIDTH = 1.4;

  /** An integrand below e^this has underflowed. */
  private static final double LOG_UNDERFLOW = -720;

  /** A fault matters if it may hold e^this of the integral, which is a few ε. */
  private static final double LOG_FELT = -35;

  /** No piece is refined below this share of the noisiest one's error. It bears on speed alone. */
  private static final double LOG_BELOW_NOISE = Math.log(0.03);

  /** A steeper power is no power, and is not named. */
  private static final double STEEPEST = 1e3;

  /**
   * Past the window, a segment's mass counts for less by this power of its reach. Fitted: with
   * less, the magnitudes are too large, and rows of {@code TransformsTest} end unconverged.
   */
  private static final double WINDOW_FALL = 3;

  private final WaveTable waves;
  private final Accuracy accuracy;
  private final Examiner examiner;
  private final Refinement<Judged> refinement;
  private final double scale;
  private final double[] logRadii;
  private final double[] logMagnitudes;
  private final double logReach;

  /** At each radius, the logarithm of an error that a callback's noise makes it idle to reduce. */
  private final double[] logIdle;

  /** The logarithm of the share of ∫ |integrand| that a piece may get wrong at any radius. */
  private double logShare;

  /** A piece, with the logarithms of its mass and its error against the wave at each probe. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Judged(Piece piece, Segment segment, double[] logMasses, double[] logErrors) {}

  TransformPartition(
      WaveTable waves, WeightedIntegrand integrand, double least, double most, Accuracy accuracy) {
    this.waves = waves;
    this.accuracy = accuracy;
    scale = Math.min(1, 1 / most);
    int count = (int) Math.min(PROBES, 1 + Math.ceil(Math.log(most / least) / 2));
    logRadii = new double[count];
    logMagnitudes = new double[count];
    logIdle = new double[count];
    Arrays.setAll(
        logRadii, k -> Math.log(least) + Math.log(most / least) * k / Math.max(1, count - 1));
    logReach = Math.log(waves.edge(WaveTable.WINDOW));
    examiner = new Examiner(integrand, this);
    refinement = new Refinement<>(examiner, this);
  }

  @Override
  public Optional<LobattoPanel> panel() {
    return Optional.of(Segment.PANEL);
  }

  @Override
  public Accuracy accuracy() {
    return accuracy;
  }

  @Override
  public double spread() {
    return scale;
  }

  @Override
  public double powerAt(double anchor) {
    return anchor == 0 ? waves.power() : 0;
  }

  int evaluations() {
    return examiner.sampler().evaluations();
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
    return refinement.pieces().stream()
        .map(
            each ->
                isNegligible(each)
                    ? Segment.bounded(each.piece.span(), Math.exp(each.piece.logSize()))
                    : each.segment)
        .toList();
  }

  private boolean isNegligible(Judged judged) {
    double logSize = judged.piece.logSize();
    return judged.segment.isPolynomial()
        && IntStream.range(0, logRadii.length)
            .allMatch(
                k ->
                    logSize + judged.segment.logEnvelope(waves, logRadii[k])
                        < logMagnitudes[k] + LOG_UNFELT);
  }

  /**
   * Returns what has the most noise of the callback's, if that is above a share of the integral.
   */
  Optional<Caveat> noise(double share) {
    return refinement.pieces().stream()
        .filter(judged -> judged.piece.basis() == Basis.NOISY && excess(judged) > Math.log(share))
        .max(Comparator.comparingDouble(this::excess))
        .map(judged -> judged.piece.caveat());
  }

  /** Adds finite spans beyond those so far. */
  void extend(List<Span> spans) {
    refinement.add(examiner.grid(spans, scale, FIRST_WIDTH));
  }

  /** Refines until no piece has an error above a share of ∫ |integrand| at any radius. */
  void resolve(double share) {
    logShare = Math.log(share);
    refinement.run();
    refinement.sort();
    for (Judged judged : refinement.pieces()) {
      Piece piece = judged.piece;
      if (!piece.isOpen()
          && excess(judged)
              > (piece.shape() instanceof Shape.Fault ? LOG_FELT : Double.MAX_VALUE)) {
        throw refusal(piece);
      }
    }
  }

  @Override
  public Piece pieceOf(Judged judged) {
    return judged.piece;
  }

  @Override
  public boolean isMet(List<Judged> pieces) {
    Arrays.fill(logMagnitudes, LOG_UNDERFLOW);
    Arrays.fill(logIdle, Double.NEGATIVE_INFINITY);
    for (Judged piece : pieces) {
      if (piece.piece.basis() == Basis.NOISY && !piece.piece.isOpen()) {
        Arrays.setAll(logIdle, k -> Math.max(logIdle[k], piece.logErrors[k] + LOG_BELOW_NOISE));
      }
      Arrays.setAll(logMagnitudes, k -> Math.max(logMagnitudes[k], piece.logMasses[k]));
    }
    return pieces.stream()
        .anyMatch(each -> !each.piece.isOpen() && excess(each) == Double.POSITIVE_INFINITY);
  }

  @Override
  public double urgency(Judged judged) {
    double urgency = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logRadii.length && judged.piece.isOpen(); k++) {
      double logError = judged.logErrors[k];
      urgency = logError > logIdle[k] ? Math.max(urgency, logError - logMagnitudes[k]) : urgency;
    }
    return urgency;
  }

  /** Once the magnitudes are about right, no later piece can make another needless. */
  @Override
  public double threshold(double worst) {
    return worst < 0 ? logShare : worst - Refinement.LOG_BAND;
  }

  /** Returns the logarithm of a piece's error over ∫ |integrand|, at the worst radius. */
  private double excess(Judged judged) {
    double excess = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logRadii.length; k++) {
      excess = Math.max(excess, judged.logErrors[k] - logMagnitudes[k]);
    }
    return excess;
  }

  private static RuntimeException refusal(Piece piece) {
    if (piece.shape() instanceof Shape.Fault fault) {
      return new Refusal.BadInput("f is " + fault.value() + " at x = " + fault.x());
    }
    if (piece.basis() == Basis.NOISY) {
      return new Refusal.OutOfReach(piece.caveat().toString());
    }
    Span span = piece.span();
    return new Refusal.BadInput(
        "the integral diverges at x = "
            + (float) span.x(span.near())
            + (piece.shape() instanceof Shape.End end && Math.abs(end.power()) < STEEPEST
                ? ", where f x^alpha goes as the power " + (float) end.power()
                : ""));
  }

  @Override
  public Judged judge(Piece piece) {
    Segment segment = Segment.of(piece);
    double[] logMasses = new double[logRadii.length];
    double[] logErrors = new double[logRadii.length];
    double logMass = Math.log(segment.mass());
    double logError = piece.logError();
    double logLower = Math.log(segment.lower());
    double logUpper = Math.log(segment.upper());
    double logMiddle = segment.lower() > 0 ? (logLower + logUpper) / 2 : logUpper - LN_2;
    for (int k = 0; k < logRadii.length; k++) {
      boolean isHeld = segment.isNarrow() || logRadii[k] + logLower < logReach;
      // Of a segment that reaches past the window, only a part counts.
      double past =
          segment.isNarrow() ? 0 : WINDOW_FALL * Math.max(0, logRadii[k] + logUpper - logReach);
      logMasses[k] =
          isHeld && Double.isFinite(logMass)
              ? logMass - past + waves.logEnvelope(logRadii[k] + logMiddle)
              : Double.NEGATIVE_INFINITY;
      if (segment.sliver() != null) {
        logError = piece.timesWave(1, segment.turn(waves, Math.exp(logRadii[k])), 1).logError();
      }
      logErrors[k] =
          isHeld || segment.errorInZones() == 0
              ? logError + segment.logEnvelope(waves, logRadii[k])
              : Double.NEGATIVE_INFINITY;
    }
    return new Judged(piece, segment, logMasses, logErrors);
  }
}
