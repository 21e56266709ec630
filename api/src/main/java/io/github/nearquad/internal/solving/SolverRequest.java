package io.github.nearquad.internal.solving;

import static com.google.common.base.Preconditions.checkState;
import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.Base;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import io.github.nearquad.internal.Refusals;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import io.github.nearquad.spi.Request.Source;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a solver is given for one run. Nothing is computed until the solver asks for it.
 *
 * @param problem the weight
 * @param size the number of coefficient pairs
 * @param source what the solver is to work from
 * @param precision the working precision
 * @param sampling gives the samples
 */
record SolverRequest(
    Problem problem, int size, Source source, Precision precision, Supplier<Points> sampling)
    implements Request {

  @Override
  public Base base() {
    return problem.weight().base();
  }

  @Override
  public Optional<Preconditioner> preconditioner() {
    return problem.preconditioner();
  }

  @Override
  public Rule samples() {
    Points points = translated(sampling);
    return Rule.of(points.nodes(), points.weights(), points.logWeights());
  }

  @Override
  public boolean addsBase() {
    return problem.weight().isSigned() && problem.momentSource().isPresent();
  }

  @Override
  public Real[] coreMoments() {
    return problem
        .momentSource()
        .map(moments -> moments.core(problem.arguments(), 2 * size, precision))
        .orElseGet(() -> momentsOf(translated(sampling), 2 * size, precision));
  }

  @Override
  public Real[] powerMoments() {
    return power(coreMoments());
  }

  @Override
  public Real[] modifiedMoments() {
    return modified(coreMoments());
  }

  Real[] power(Real[] core) {
    return problem.momentSource().map(moments -> moments.power(kernel(), core)).orElse(core);
  }

  Real[] modified(Real[] core) {
    return problem
        .momentSource()
        .map(moments -> moments.modified(kernel(), core))
        .orElseGet(() -> base().recurrence(core.length, precision).modifiedMoments(core));
  }

  private Kernel kernel() {
    return problem.weight().kernel();
  }

  /**
   * Returns the moments of the samples themselves, to the full precision. Rounding in the samples
   * then only changes the weight slightly, whereas rounding in its moments would destroy it.
   */
  static Real[] momentsOf(Points samples, int count, Precision precision) {
    Real[] moments = precision.zeros(count);
    for (int i = 0; i < samples.size(); i++) {
      Real node = precision.of(samples.node(i));
      Real term = precision.of(samples.realWeight(i));
      for (int k = 0; k < count; k++) {
        moments[k] = moments[k].plus(term);
        term = term.times(node);
      }
    }
    return moments;
  }

  /** Returns what a solver makes of this. */
  Coefficients solvedBy(RecurrenceSolver solver) {
    Recurrence recurrence = Refusals.ofProvider(() -> solver.solve(this));
    checkState(
        recurrence.size() == size,
        "the solver %s returned %s coefficients for %s",
        solver.name(),
        recurrence.size(),
        size);
    return coefficientsOf(recurrence);
  }

  static Coefficients coefficientsOf(Recurrence recurrence) {
    Real[] alpha = new Real[recurrence.size()];
    Real[] beta = new Real[alpha.length];
    Arrays.setAll(alpha, recurrence::realAlpha);
    Arrays.setAll(beta, recurrence::realBeta);
    return Coefficients.of(alpha, beta);
  }
}
