package io.github.nearquad.internal.sampling;

import com.google.common.collect.Lists;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.PointsBuilder;
import io.github.nearquad.numerics.rules.Polynomials;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pieces of a weight that are fine enough for its polynomials. Where a weight matters depends on
 * those, so they are found from the pieces so far, the pieces are refined wherever weight × Σ p_k²
 * is not negligible, and so on until nothing changes. That follows tails, gaps and far humps alike.
 */
final class WeightPartition {

  /** The first draft has this degree, which one piece resolves. */
  private static final int FIRST_DEGREE = 24;

  /** Each round reaches further into a tail, and one that needs more is refused. */
  private static final int MAX_ROUNDS = 200;

  /**
   * The first pieces for code are this wide in asinh of the distance over the scale. Fitted: wider
   * ones step over its bumps.
   */
  private static final double FIRST_WIDTH = 0.7;

  /** How much more error than is negligible the pieces may have that cannot be refined. */
  private static final double LOG_TOLERATED = Math.log(1e3);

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

  /**
   * Fitted: a tail's power counts from the first doubt, and cannot change from the second. With
   * more, a lognormal's tail is taken for a power.
   */
  private static final double ROUGH_POWER = 0.05;

  private static final double CLEAN_POWER = 1e-6;

  /** A power may be off by this many times its doubt. */
  private static final double DOUBTS = 3;

  /**
   * A value is negative if it is below so many times its rounding, and this share of the piece's
   * deviation.
   */
  private static final double NOISES = 4;

  private static final double DEVIATIONS = 1e-3;

  private static final String SLOW_DECAY =
      "the weight does not decay fast enough to have the moments that a Gauss rule needs";

  private final FactoredWeight weight;
  private final Sampling.Solver solver;
  private final double logNegligible;
  private final Refiner refiner;

  /** Whether the last sliver at an anchor will be measured again, in extended precision. */
  private final boolean isPrecise;

  private NodePlacement placement;
  private Refinement<PieceContribution> refinement;
  private Points points = new PointsBuilder(0).build();

  /** Creates one for n coefficients, in which errors of e^logNegligible may go unseen. */
  WeightPartition(FactoredWeight weight, int n, double logNegligible, Sampling.Solver solver) {
    this.weight = weight;
    this.solver = solver;
    this.logNegligible = logNegligible;
    isPrecise = logNegligible < LOG_PAST_DOUBLE;
    Domain domain = weight.domain();
    double length = domain.upper() - domain.lower();
    double scale = Double.isFinite(length) ? length / 2 : Math.min(1, weight.density().spread());
    refiner = new Refiner(weight.integrand(), LegendrePanel.longer(), scale);
    placement = new NodePlacement(weight.grading(), 0);
    refinement =
        new Refinement<>(judged(refiner.start(domain.spans(), FIRST_WIDTH, weight.reach()), null));
    refine(null, 1, LOG_DRAFT);
    if (shares().stream().allMatch(share -> share.logMass() == Double.NEGATIVE_INFINITY)) {
      throw new Refusal.BadInput(
          "the " + weight.noun() + " must be positive, but it is zero throughout");
    }
    requireSound(1, LOG_DRAFT_MASS + logTotal());
    placement = placement.centredOn(pieces());
    for (int degree = Math.min(n, FIRST_DEGREE); !settle(degree, n); ) {
      degree = Math.min(n, DEGREE_RATIO * degree);
    }
    requireSound(n, logNegligible + LOG_TOLERATED + Math.log(n));
  }

  List<PieceContribution> shares() {
    return refinement.pieces();
  }

  List<Piece> pieces() {
    return Lists.transform(shares(), PieceContribution::piece);
  }

  /** Returns the points of the pieces, which the last round left unchanged. */
  Points points() {
    return points;
  }

  NodePlacement placement() {
    return placement;
  }

  /** Refines for the polynomials below a degree, and returns whether that was the last. */
  private boolean settle(int degree, int n) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      points = placement.points(pieces());
      Polynomials polynomials = new Polynomials(solver.solve(points, degree));
      refinement = new Refinement<>(judged(pieces(), polynomials));
      boolean changed = refine(polynomials, degree, degree < n ? LOG_DRAFT : logNegligible);
      requireMoments(n);
      if (!changed || (degree < n && logTotal() < Math.log(DRAFT_EXCESS * degree))) {
        return degree == n;
      }
    }
    throw new Refusal.OutOfReach("the samples did not settle: the weight's tail is too heavy");
  }

  /** Refines for fixed polynomials, the worst first, and returns whether anything changed. */
  private boolean refine(@Nullable Polynomials polynomials, int degree, double logTolerance) {
    boolean changed =
        refinement.towards(
            new Refinement.Goal<>() {
              private double logPerDegree;

              @Override
              public boolean isMet(List<PieceContribution> pieces) {
                logPerDegree = logTotal() - Math.log(degree);
                pieces.forEach(share -> requireFinite(share, degree));
                return false;
              }

              @Override
              public double urgency(PieceContribution share) {
                return share.isOpen() ? share.logError() : Double.NEGATIVE_INFINITY;
              }

              /** Once the mass is about right, no later piece can make another needless. */
              @Override
              public double threshold(double worst) {
                double floor = logTolerance + logPerDegree;
                return worst < logPerDegree ? floor : Math.max(floor, worst - Refinement.LOG_BAND);
              }

              @Override
              public List<PieceContribution> refine(PieceContribution share) {
                Piece piece = share.piece();
                return judged(
                    piece.isOpen() ? refiner.refine(piece) : refiner.split(piece), polynomials);
              }
            });
    if (refinement.isFull()) {
      throw new Refusal.OutOfReach(
          "the weight varies too fast to sample: it needs more points than the limit allows");
    }
    return changed;
  }

  private double logTotal() {
    double top = Double.NEGATIVE_INFINITY;
    for (PieceContribution share : shares()) {
      top = Math.max(top, share.logMass());
    }
    return top;
  }

  private List<PieceContribution> judged(List<Piece> pieces, @Nullable Polynomials polynomials) {
    List<PieceContribution> judged = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Fitted fitted) {
        requirePositive(fitted);
      }
      judged.add(PieceContribution.of(piece, placement, polynomials, refiner));
    }
    return judged;
  }

  private void requirePositive(Piece.Fitted piece) {
    double[] values = piece.parts()[0];
    for (int j = 0; j < values.length; j++) {
      if (values[j] < -NOISES * piece.noise() - DEVIATIONS * piece.deviation()) {
        Span span = piece.span();
        double distance = span.distance(LegendrePanel.longer().node(j));
        double value = Elementary.timesExp(values[j] / span.slope(distance), piece.logUnit());
        throw PositivityCheck.refusal("weight", value, span.x(distance));
      }
    }
  }

  private void requireFinite(PieceContribution share, int degree) {
    if (!share.isOpen() && share.logError() == Double.POSITIVE_INFINITY) {
      requireMoments(degree);
      throw refusal(share.piece());
    }
  }

  /** A tail like xᵖ has the moments below −p − 1, and n coefficient pairs need 2n of them. */
  private void requireMoments(int n) {
    for (Piece piece :
        List.of(shares().get(0).piece(), shares().get(shares().size() - 1).piece())) {
      if (piece instanceof PowerLaw tail
          && tail.span().isEndless()
          && tail.edge().abs() > 0
          && tail.doubt() < ROUGH_POWER
          && weight.grading().isNone()) {
        double largest = Math.ceil(-tail.power() / 2 - CLEAN_POWER - DOUBTS * tail.doubt()) - 1;
        if (largest < n && (tail.doubt() < CLEAN_POWER || !tail.isOpen())) {
          throw new Refusal.BadInput(
              SLOW_DECAY
                  + (largest < 1
                      ? ": it has no finite mean"
                      : ": the largest n is " + (int) largest));
        }
      }
    }
  }

  private void requireSound(int n, double logTolerated) {
    for (PieceContribution share : shares()) {
      if (!share.isOpen()
          && share.logError() > logTolerated
          && !(isPrecise && share.piece() instanceof PowerLaw law && !law.span().isEndless())) {
        requireMoments(n);
        throw refusal(share.piece());
      }
    }
  }

  private static RuntimeException refusal(Piece piece) {
    Span span = piece.span();
    if (piece instanceof Piece.Broken broken) {
      return Double.isNaN(broken.value())
          ? PositivityCheck.refusal("weight", Double.NaN, broken.x())
          : new Refusal.OutOfReach(
              "the weight %s near x = %s, where it still matters; a formula would not"
                  .formatted(broken.value() == 0 ? "underflows" : "overflows", (float) broken.x()));
    }
    if (span.isEndless()) {
      return new Refusal.BadInput(SLOW_DECAY);
    }
    float x = (float) span.x(span.near());
    return piece.logError() == Double.POSITIVE_INFINITY
        ? new Refusal.BadInput("the weight is not integrable at x = " + x)
        : new Refusal.OutOfReach(
            "the samples did not settle: the weight is too singular or too rough near x = " + x);
  }
}
