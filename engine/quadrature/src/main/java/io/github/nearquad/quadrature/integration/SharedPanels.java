package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Caveat;
import io.github.nearquad.quadrature.pieces.Examiner;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Refinement;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several integrals as the components of one function, on the same pieces. Each member has its own
 * error and its own tolerance, and a piece is refined for the member that needs it most.
 */
public final class SharedPanels implements Refinement.Goal<SharedPanels.Judged> {
  /** The integrals that are taken together. Sizes are in the units of their components. */
  public interface Members {
    int count();

    /** Returns 1 if they are real, and 2 if they are complex. */
    int parts();

    /** Returns the error that a member of some size may have, or infinity if it has dropped out. */
    double allowed(int member, double size);

    /** Returns whether sharing has had all the work that it is worth. */
    boolean isSpent(Sampler sampler);

    /** Takes the result of a member that is as good as it would be alone. */
    void accept(int member, double real, double imaginary, double error, Estimate common);
  }

  /**
   * A piece with each member's share of its errors, in plain double.
   *
   * @param piece the piece
   * @param unit e^logUnit
   * @param errors those that its next step would reduce
   * @param roundings those that it would not
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Judged(Piece piece, double unit, double[] errors, double[] roundings) {}

  private final Members members;
  private final int count;
  private final int parts;
  private final Examiner examiner;
  private final @Nullable WaveProduct product;

  // The totals, by component or by member, as they last stood between rounds.
  private final double[] sums;
  private final double[] open;
  private final double[] closed;

  /** The inverse of the error that each member has room for; 0 if it needs no more work. */
  private final double[] needs;

  private boolean someUnbounded;
  private int waited;

  SharedPanels(Weighting weight, Integrand f, Accuracy accuracy, Members members) {
    this.members = members;
    count = members.count();
    parts = members.parts();
    Oscillation wave = weight.oscillation().orElse(null);
    product = wave == null ? null : new WaveProduct(wave);
    examiner =
        new Examiner(
            weight.envelopeTimes(f), new SumReader(weight, wave, accuracy, SumReader.Use.SHARED));
    sums = new double[count * parts];
    open = new double[count];
    closed = new double[count];
    needs = new double[count];
  }

  /** Hands over every member that converges, or that nothing but its own rounding keeps from it. */
  void integrate(Domain domain) {
    Refinement<Judged> refinement = new Refinement<>(examiner, this);
    refinement.add(examiner.start(domain));
    refinement.run();
    List<Judged> all = refinement.pieces();
    List<Piece> pieces = Lists.transform(all, Judged::piece);
    if (examiner.sampler().integrand().isFormula()
        && product == null
        && !pieces.stream()
            .allMatch(piece -> piece.basis() == Basis.PROVED || piece.basis() == Basis.SPECIAL)) {
      return; // alone, a member may be proved
    }
    Caveat caveat = PanelIntegrator.unproved(pieces);
    int evaluations = examiner.sampler().evaluations();
    Estimate converged =
        new Estimate(
            Components.ZERO,
            0,
            Estimate.Status.CONVERGED,
            Estimate.Method.PANELS,
            evaluations,
            caveat);
    Estimate rounded =
        new Estimate(
            Components.ZERO,
            0,
            Estimate.Status.ROUNDING,
            Estimate.Method.PANELS,
            evaluations,
            Caveat.of(Basis.ROUGH, domain));
    for (int m = 0; m < count; m++) {
      double error = (open[m] + closed[m]) * (1 + all.size() * EPSILON);
      double allowed = members.allowed(m, size(m));
      boolean converges = error <= allowed;
      // A callback that has been 0 throughout has no error, and is searched more closely alone.
      if (error > 0
          && allowed < Double.POSITIVE_INFINITY
          && (converges || isAllRounding(m, error, allowed, all))) {
        members.accept(
            m,
            sums[m * parts],
            parts == 1 ? 0 : sums[m * parts + 1],
            error,
            converges ? converged : rounded);
      }
    }
  }

  /** Alone, a member's error would be a few ε of its magnitude at least. */
  private boolean isAllRounding(int member, double error, double allowed, List<Judged> all) {
    double magnitude = 0;
    for (Judged judged : all) {
      for (int p = 0; p < parts && isSplit(judged.piece); p++) {
        magnitude +=
            judged.unit * ((Polynomial) judged.piece.shape()).magnitudeOf(member * parts + p);
      }
    }
    return error <= PanelIntegrator.ROUNDING * magnitude && allowed < 4 * EPSILON * magnitude;
  }

  private double size(int member) {
    return parts == 1 ? Math.abs(sums[member]) : Math.hypot(sums[2 * member], sums[2 * member + 1]);
  }

  /**
   * Returns whether a piece tells its members' errors apart. Any other has one that holds for all.
   */
  private static boolean isSplit(Piece piece) {
    return piece.basis() == Basis.SAMPLED && piece.shape() instanceof Polynomial;
  }

  @Override
  public Judged judge(Piece plain) {
    Piece piece = product == null ? plain : product.times(plain);
    double unit = Math.exp(piece.logUnit()) + Double.MIN_NORMAL;
    double[] errors = new double[count];
    double[] roundings = new double[count];
    if (isSplit(piece) && product == null) {
      Polynomial polynomial = (Polynomial) piece.shape();
      double safety = polynomial.error() > 0 ? piece.error() / polynomial.error() : 1;
      for (int k = 0; k < sums.length; k++) {
        errors[k / parts] += unit * safety * polynomial.errorOf(k);
        roundings[k / parts] += unit * polynomial.roundingOf(k);
      }
    } else {
      double rescaling =
          piece.logUnit() == 0 ? 0 : 4 * EPSILON * (piece.magnitude() + piece.error());
      Arrays.fill(errors, piece.error() == 0 ? 0 : parts * unit * piece.error());
      Arrays.fill(roundings, parts * unit * (piece.rounding() + rescaling));
    }
    return new Judged(piece, unit, errors, roundings);
  }

  @Override
  public Piece pieceOf(Judged judged) {
    return judged.piece;
  }

  @Override
  public boolean isMet(List<Judged> all) {
    Arrays.fill(sums, 0);
    Arrays.fill(open, 0);
    Arrays.fill(closed, 0);
    someUnbounded = false;
    all.forEach(this::add);
    boolean isMet = true;
    for (int m = 0; m < count; m++) {
      double allowed = members.allowed(m, size(m));
      double wanted = Math.max(allowed - closed[m], PanelIntegrator.SPENT * closed[m]);
      boolean isDone = open[m] <= wanted || !(closed[m] < Double.POSITIVE_INFINITY);
      needs[m] = isDone ? 0 : 1 / Math.max(wanted, Double.MIN_NORMAL);
      isMet &= isDone;
    }
    return isMet;
  }

  private void add(Judged judged) {
    Piece piece = judged.piece;
    boolean isBounded = piece.error() < Double.POSITIVE_INFINITY;
    someUnbounded |= piece.isOpen() && !isBounded;
    double[] errors = piece.isOpen() ? open : closed;
    for (int m = 0; m < count; m++) {
      errors[m] += judged.errors[m];
      closed[m] += judged.roundings[m];
    }
    // An enclosure has one value, which holds for every member.
    Components value = piece.value();
    for (int k = 0; k < sums.length && value.size() > 0; k++) {
      sums[k] += judged.unit * value.get(value.size() == 1 ? 0 : k);
      closed[parts == 1 ? k : k / 2] += Rounding.UNIT * Math.abs(sums[k]);
    }
  }

  @Override
  public double urgency(Judged judged) {
    if (!judged.piece.isOpen()) {
      return Double.NEGATIVE_INFINITY;
    }
    double worst = 0;
    for (int m = 0; m < count; m++) {
      double share = judged.errors[m] * needs[m];
      worst = share > worst ? share : worst;
    }
    return Math.log(worst);
  }

  @Override
  public double threshold(double worst) {
    return PanelIntegrator.threshold(worst, 0, someUnbounded, someUnbounded ? ++waited : 0);
  }

  @Override
  public double logAllowed() {
    double neediest = Doubles.max(needs);
    return neediest == 0 ? Double.NEGATIVE_INFINITY : -Math.log(neediest);
  }

  @Override
  public boolean isSpent() {
    return members.isSpent(examiner.sampler());
  }
}
