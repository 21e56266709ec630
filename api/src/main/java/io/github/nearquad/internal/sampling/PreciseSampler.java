package io.github.nearquad.internal.sampling;

import static io.github.nearquad.numerics.math.Binary64.LN_10;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Agreement;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.JacobiWeight;
import io.github.nearquad.numerics.math.CallerPool;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.NodePolisher;
import io.github.nearquad.numerics.rules.Rotations;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The recurrence of a formula to any number of digits. Each piece of a {@link WeightPartition} gets
 * a Gauss rule with as many nodes as its share of the weight calls for, and they rise until two
 * runs agree.
 */
public final class PreciseSampler {
  /** The documented limits, which keep a run to minutes. */
  private static final int MAX_DIGITS = 300;

  private static final int MAX_WORK = 50_000;

  /** The digits to spare that the callers need for their own second run. */
  private static final int GUARD_DIGITS = 8;

  private static final int LEVELS = 5;

  /** The sizes of the rules rise by this factor, so that pieces and levels share them. */
  private static final double RUNG = 1.3;

  /** A piece may err by this many digits less than the whole, since there may be a thousand. */
  private static final int PIECE_DIGITS = 3;

  // The rest is fitted, and bears on speed: with less, the first two runs disagree and more follow.

  /** The digits that each level adds, and those that the rotations may lose. */
  private static final int STEP_DIGITS = 5;

  private static final int SUM_DIGITS = 15;

  /** The nodes of the smallest rule, and the digits for which as many again are added. */
  private static final int FIRST_RULE = 18;

  private static final double DIGITS_OF_FIRST_RULE = 22;

  /**
   * A formula with this relative error next to 0 is taken to cancel to the third order, down to
   * this share of a sliver.
   */
  private static final double LOSSY = 1e-10;

  private static final int CANCELLING_ORDERS = 3;
  private static final double SLIVER_DEPTH = 1e4;

  private final Node formula;
  private final int n;
  private final int digits;
  private final List<PieceContribution> shares;
  private final Map<Integer, Real[]> rules = new ConcurrentHashMap<>();

  private PreciseSampler(FactoredWeight weight, int n, int digits, Sampling.Solver solver) {

    this.n = n;
    this.digits = digits;
    formula = weight.integrand().formula();
    shares = new WeightPartition(weight, n, -(digits + PIECE_DIGITS) * LN_10, solver).shares();
  }

  /** Returns whether a weight is a formula throughout, and the job is within the limits. */
  public static boolean serves(FactoredWeight weight, int n, int digits) {
    return weight.integrand().isFormula()
        && weight.grading().isNone()
        && digits <= MAX_DIGITS
        && n * digits <= MAX_WORK;
  }

  /** Returns n coefficient pairs with some digits to spare. */
  public static Coefficients coefficients(
      FactoredWeight weight, int n, int digits, Sampling.Solver solver) {
    if (!serves(weight, n, digits)) {
      throw new Refusal.BadInput(
          "without closed forms, the limits are "
              + MAX_DIGITS
              + " digits and n * digits = "
              + MAX_WORK);
    }
    PreciseSampler sampler = new PreciseSampler(weight, n, digits + GUARD_DIGITS, solver);
    try {
      return sampler.settle().on(weight.lower(), weight.upper());
    } catch (ArithmeticException e) {
      throw new Refusal.OutOfReach(digits + " digits are out of reach: " + e.getMessage());
    }
  }

  /** The coarser run needs only the digits asked for; the finer then has the spare ones. */
  private Coefficients settle() {
    double logTolerance = (GUARD_DIGITS - 2 - digits) * LN_10;
    Coefficients settled =
        Agreement.seek(
                IntStream.range(0, LEVELS),
                level -> Optional.of(run(level)),
                (coarse, fine) -> fine.logDistance(coarse) <= logTolerance)
            .result()
            .orElseThrow(
                () ->
                    new Refusal.OutOfReach(
                        "the coefficients did not settle in extended precision"));
    return settled.logDistance(settled.symmetrised()) <= logTolerance
        ? settled.symmetrised()
        : settled;
  }

  private Coefficients run(int level) {
    Rotations matrix =
        new Rotations(n, Precision.ofDigits(digits + SUM_DIGITS + STEP_DIGITS * level));
    for (List<Real[]> points : CallerPool.map(shares.size(), i -> points(i, level))) {
      points.forEach(point -> matrix.add(point[0], point[1]));
    }
    return matrix.coefficients();
  }

  /** Returns the nodes and masses of one piece. */
  private List<Real[]> points(int index, int level) {
    Piece piece = shares.get(index).piece();
    Span span = piece.span();
    double needed = Math.min(digits, digits + PIECE_DIGITS + shares.get(index).logMass() / LN_10);
    if (!(needed > 0) || span.isEndless()) {
      return List.of();
    }
    Precision precision = Precision.ofDigits(digits + STEP_DIGITS * (level + 1) + cancelled(span));
    RealValues values = new RealValues(precision);
    Real anchor = values.of(span.anchor().formula());
    UnaryOperator<Real> x = distance -> anchor.plus(distance.times(span.direction()));
    Real near = precision.of(span.near());
    Real far = precision.of(span.far());
    // Spans of two anchors meet only to a double's rounding, so one of them takes the other's end.
    if (span.direction() < 0 && index > 0) {
      Span below = shares.get(index - 1).piece().span();
      double end = below.direction() > 0 ? below.far() : -below.near();
      far = anchor.minus(values.of(below.anchor().formula())).minus(end);
    } else if (index > 0 && !shares.get(index - 1).piece().span().anchor().equals(span.anchor())) {
      Span below = shares.get(index - 1).piece().span();
      near =
          values
              .of(below.anchor().formula())
              .minus(anchor)
              .plus(below.direction() > 0 ? below.far() : -below.near());
    }
    if (piece.shape() instanceof Shape.End) {
      Real[] point =
          PowerLaw.asPoint(distance -> values.at(formula, x.apply(distance)), far, level);
      return List.<Real[]>of(new Real[] {x.apply(point[0]), point[1]});
    }
    Real[] rule =
        rule((int) Math.ceil(Math.log(1 + needed / DIGITS_OF_FIRST_RULE) / Math.log(RUNG)) + level);
    Real width = span.isLogarithmic() ? far.over(near).log() : far.minus(near);
    List<Real[]> points = new ArrayList<>();
    for (int j = 0; j < rule.length; j += 3) {
      Real step = width.times(rule[j]);
      Real distance = span.isLogarithmic() ? near.times(step.exp()) : near.plus(step);
      Real mass = values.at(formula, x.apply(distance)).times(width).times(rule[j + 1]);
      points.add(
          new Real[] {x.apply(distance), span.isLogarithmic() ? mass.times(distance) : mass});
    }
    return points;
  }

  /** Returns the digits that a formula may lose so near its anchor. */
  private int cancelled(Span span) {
    double distance = span.near() > 0 ? span.near() : span.far() / SLIVER_DEPTH;
    Wide value = WideArithmetic.value(formula, span.exactX(distance));
    double depth = Math.max(0, Math.log10(Math.max(1, Math.abs(span.anchor().value())) / distance));
    boolean lossy = !(value.error() < LOSSY * Math.abs(value.lead()));
    return (int)
        (span.anchor().value() != 0
            ? depth + STEP_DIGITS
            : lossy ? CANCELLING_ORDERS * depth + 2 * STEP_DIGITS : 0);
  }

  /** Returns node, weight and logarithm in turn of a Gauss rule on (0, 1). */
  private Real[] rule(int rung) {
    Precision precision = Precision.ofDigits(digits + SUM_DIGITS);
    int size = (int) (FIRST_RULE * Math.pow(RUNG, rung));
    return rules.computeIfAbsent(
        size,
        any ->
            NodePolisher.points(
                JacobiWeight.ofPanel(BigDecimal.ZERO).coefficients(size, precision),
                Modification.NONE,
                precision));
  }
}
