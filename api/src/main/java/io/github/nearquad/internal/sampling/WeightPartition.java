package io.github.nearquad.internal.sampling;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;
import static io.github.nearquad.numerics.math.Binary64.LN_10;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import io.github.nearquad.numerics.rules.Polynomials;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Reader;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a weight as pieces that are fine enough for its polynomials. Where a weight matters depends
 * on those, so they are found from the pieces so far, the pieces are refined wherever weight × Σ
 * p_k² is not negligible, and so on until nothing changes. That follows tails, gaps and far humps
 * alike.
 */
final class WeightPartition implements Reader, Refinement.Goal<PieceContribution> {
  /** The degree of every piece, which takes few points for each oscillation of the polynomials. */
  static final int DEGREE = 48;

  private static final Optional<LobattoPanel> PANEL = Optional.of(LobattoPanel.legendre(DEGREE));

  /** The first draft of the polynomials has this degree, which one piece resolves. */
  private static final int FIRST_DEGREE = 24;

  /** Each round reaches further into a tail, and one that needs more is refused. */
  private static final int MAX_ROUNDS = 200;

  /**
   * A callback's first pieces are this wide in asinh of the distance over the scale. Fitted: wider
   * ones step over the bump in {@code AnyWeightTest.aCallbacksFarBumpIsFound}.
   */
  private static final double FIRST_WIDTH = 0.7;

  /** How much more error than is negligible the pieces may have that cannot be refined. */
  private static final double LOG_TOLERATED = Math.log(1e3);

  /** The pieces with a callback's noise may together have ten times that: the promised 1e-12. */
  private static final double LOG_NOISE_ROOM = LN_10;

  /** Noise above this share of the mass is refused at once, since no degree could tolerate it. */
  private static final double LOG_HOPELESS_NOISE = Math.log(1e-8);

  /** Draft polynomials only say where the weight matters, for which half the digits do. */
  private static final double LOG_DRAFT = Math.log(1e-8);

  /** A mass that cannot be had to this is refused before any polynomial is sought. */
  private static final double LOG_DRAFT_MASS = Math.log(1e-4);

  /** A tolerance below this can only be for extended precision. */
  private static final double LOG_PAST_DOUBLE = Math.log(1e-20);

  /** Each draft has this many times the degree of the last. It bears on speed alone. */
  private static final int DEGREE_RATIO = 3;

  /**
   * ∫ weight × Σ p_k² is the degree. A piece with this many times that shows mass that the draft
   * did not know of.
   */
  private static final double DRAFT_EXCESS = 10;

  private final FactoredWeight weight;
  private final WeightedIntegrand integrand;
  private final Sampling.Solver solver;
  private final double logNegligible;
  private final Examiner examiner;
  private final Refinement<PieceContribution> refinement;

  /** Whether the last sliver at an anchor will be measured again, in extended precision. */
  private final boolean isPrecise;

  private NodePlacement placement;
  private Points points = new PointsBuilder(0).build();

  // What the pieces are being refined for: the polynomials below a degree, or at first the mass.
  private @Nullable Polynomials polynomials;
  private int degree = 1;
  private double logTolerance = LOG_DRAFT;
  private double logPerDegree;

  /** Creates one for n coefficients, in which errors of e^logNegligible may go unseen. */
  WeightPartition(FactoredWeight weight, int n, double logNegligible, Sampling.Solver solver) {
    this.weight = weight;
    this.solver = solver;
    this.logNegligible = logNegligible;
    isPrecise = logNegligible < LOG_PAST_DOUBLE;
    integrand = weight.integrand();
    placement = new NodePlacement(weight.grading(), 0);
    examiner = new Examiner(integrand, this);
    refinement = new Refinement<>(examiner, this);
    Domain domain = weight.domain();
    double length = domain.upper() - domain.lower();
    double scale = Double.isFinite(length) ? length / 2 : Math.min(1, spread());
    refinement.add(
        integrand.isFormula()
            ? examiner.start(domain)
            : examiner.grid(domain.spans(), scale, FIRST_WIDTH));
    refine();
    if (logTotal() == Double.NEGATIVE_INFINITY) {
      requireSound(1, Double.NEGATIVE_INFINITY);
      throw new Refusal.BadInput(
          "the " + weight.noun() + " must be positive, but it is zero throughout");
    }
    requireSound(1, LOG_DRAFT_MASS + logTotal());
    placement = placement.centredOn(pieces());
    for (degree = Math.min(n, FIRST_DEGREE); !settle(n); ) {
      degree = Math.min(n, DEGREE_RATIO * degree);
    }
    requireSound(n, logNegligible + LOG_TOLERATED + Math.log(n));
  }

  @Override
  public Optional<LobattoPanel> panel() {
    return PANEL;
  }

  @Override
  public double spread() {
    return weight.spread();
  }

  @Override
  public double reach() {
    return weight.reach();
  }

  /** Returns the pieces with what they mean, in the order of x. */
  List<PieceContribution> shares() {
    return refinement.pieces();
  }

  private List<Piece> pieces() {
    return Lists.transform(shares(), PieceContribution::piece);
  }

  double origin() {
    return placement.origin();
  }

  /** Returns the points, with each polynomial cut into parts at some shares of its span. */
  synchronized Points points(double... shares) {
    if (shares.length == 0) {
      return points;
    }
    List<Piece> parts = new ArrayList<>();
    for (Piece piece : pieces()) {
      Span span = piece.span();
      parts.addAll(
          piece.shape() instanceof Polynomial && !integrand.isNarrow(span)
              ? examiner.split(
                  piece, Arrays.stream(shares).map(s -> span.distance(2 * s - 1)).toArray())
              : List.of(piece));
    }
    return placement.points(parts);
  }

  /**
   * Refines for the polynomials below the present degree, and returns whether that was the last.
   */
  private boolean settle(int n) {
    logTolerance = degree < n ? LOG_DRAFT : logNegligible;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      points = placement.points(pieces());
      polynomials = new Polynomials(solver.solve(points, degree));
      refinement.rejudge();
      boolean changed = refine();
      requireMoments(n);
      if (!changed || (degree < n && logTotal() < Math.log(DRAFT_EXCESS * degree))) {
        return degree == n;
      }
    }
    throw new Refusal.OutOfReach("the samples did not settle: the weight's tail is too heavy");
  }

  private boolean refine() {
    boolean changed = refinement.run();
    refinement.sort();
    if (refinement.isFull()) {
      throw new Refusal.OutOfReach(
          "the weight varies too fast to sample: it needs more points than the limit allows");
    }
    return changed;
  }

  @Override
  public PieceContribution judge(Piece piece) {
    WeightRefusals.requirePositive(piece);
    PieceContribution share = PieceContribution.of(piece, placement, polynomials, examiner);
    Span span = piece.span();
    // The polynomials grow without bound, so a small mass does not make a formula's tail
    // negligible.
    if (span.isEndless()
        && piece.isOpen()
        && integrand.hasFormula()
        && span.near() < integrand.outline().horizon(spread())) {
      return new PieceContribution(piece, share.logMass(), Double.POSITIVE_INFINITY);
    }
    // In extended precision a sliver is only as good as it is short.
    return isPrecise && piece.shape() instanceof Shape.End
        ? new PieceContribution(piece, share.logMass(), Math.max(share.logMass(), share.logError()))
        : share;
  }

  @Override
  public Piece pieceOf(PieceContribution share) {
    return share.piece();
  }

  @Override
  public boolean isMet(List<PieceContribution> shares) {
    double logTotal = logTotal();
    logPerDegree = logTotal - Math.log(degree);
    requireSound(degree, Double.MAX_VALUE);
    for (PieceContribution share : shares) {
      if (share.piece().basis() == Basis.NOISY
          && !share.piece().isOpen()
          && share.logError() > logTotal + LOG_HOPELESS_NOISE) {
        throw WeightRefusals.of(share.piece());
      }
    }
    return false;
  }

  @Override
  public double urgency(PieceContribution share) {
    return share.piece().isOpen() ? share.logError() : Double.NEGATIVE_INFINITY;
  }

  /** Once the mass is about right, no later piece can make another needless. */
  @Override
  public double threshold(double worst) {
    double floor = logTolerance + logPerDegree;
    return worst < logPerDegree ? floor : Math.max(floor, worst - Refinement.LOG_BAND);
  }

  /** Returns the logarithm of the largest contribution, which stands for their sum. */
  private double logTotal() {
    double top = Double.NEGATIVE_INFINITY;
    for (PieceContribution share : shares()) {
      top = Math.max(top, share.logMass());
    }
    return top;
  }

  private void requireMoments(int n) {
    if (weight.grading().isNone()) {
      pieces().forEach(piece -> WeightRefusals.requireMoments(piece, n));
    }
  }

  /** Refuses a weight with a piece that cannot be refined and has too large an error. */
  private void requireSound(int n, double logTolerated) {
    double logNoise = Double.NEGATIVE_INFINITY;
    for (PieceContribution share : shares()) {
      Piece piece = share.piece();
      boolean isNoise = piece.basis() == Basis.NOISY;
      logNoise = isNoise ? Elementary.logSum(logNoise, share.logError()) : logNoise;
      boolean isMeasuredAgain =
          isPrecise
              && piece.shape() instanceof Shape.End
              && !piece.span().isEndless()
              && piece.error() < Double.POSITIVE_INFINITY;
      if (!piece.isOpen()
          && (isNoise ? logNoise - LOG_NOISE_ROOM : share.logError()) > logTolerated
          && !isMeasuredAgain) {
        requireMoments(n);
        throw WeightRefusals.of(piece);
      }
      if (share.logMass() > logTolerated && hasUnderflowed(piece)) {
        throw WeightRefusals.underflow(piece.span().x(piece.span().far()));
      }
    }
  }

  /** Returns whether a callback's values on a piece have lost digits to underflow. */
  private boolean hasUnderflowed(Piece piece) {
    return integrand.callback() != null
        && piece.shape() instanceof Polynomial polynomial
        && piece.logUnit() == 0
        && polynomial.largest() < LEAST_MEASURABLE * piece.span().length()
        && Doubles.min(polynomial.values()[0]) < Double.MIN_NORMAL * piece.span().length();
  }
}
