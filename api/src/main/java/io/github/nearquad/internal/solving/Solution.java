package io.github.nearquad.internal.solving;

import io.github.nearquad.Conditioning;
import io.github.nearquad.Moments;
import io.github.nearquad.internal.sampling.FactoredWeight;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.GolubWelsch;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.util.function.IntFunction;

/**
 * A problem's moments, coefficients and rules in double.
 *
 * @param choice the problem, and who solves it
 * @param plain whether the solver runs once in IEEE double, unchecked
 */
public record Solution(SolverChoice choice, boolean plain) {
  public FactoredWeight weight() {
    return choice.problem().weight();
  }

  /** Returns the solution for another weight, or for the same in another variable. */
  public Solution with(FactoredWeight other) {
    return new Solution(choice.with(other), plain);
  }

  public boolean hasClosedForm() {
    return choice.problem().closedForm().isPresent();
  }

  public Solution solvedBy(String solver) {
    return new Solution(choice.naming(solver), plain);
  }

  public Conditioning conditioning(int size) {
    return ConditionNumbers.of(choice.problem(), choice.verified(size));
  }

  public Moments moments(int n) {
    Problem problem = choice.problem();
    if (plain) {
      return MomentTables.plain(problem, n);
    }
    return problem.momentSource().isPresent()
        ? MomentTables.exact(problem, n, MomentTables.DOUBLE_DIGITS)
        : MomentTables.sampled(problem, n);
  }

  public Moments moments(int n, int digits) {
    if (choice.problem().momentSource().isEmpty()) {
      throw new Refusal.BadInput(choice.problem().whyNoMoments());
    }
    return MomentTables.exact(choice.problem(), n, digits);
  }

  public Coefficients coefficients(int n) {
    return plain ? choice.plain(n) : choice.verified(n);
  }

  /** Returns the weight's rule, less its envelope's if the kernel is signed. */
  public Points kernelRule(int n, Modification scheme) {
    Points rule = rule(n, scheme);
    if (!weight().isSigned()) {
      return rule;
    }
    FactoredWeight envelope = weight().envelope();
    boolean quick = envelope.isClassical() && scheme.equals(Modification.NONE);
    return rule.merge(
        quick ? envelope.classical().rule(n) : scheme.rule(ofEnvelope(scheme.needs(n))), -1);
  }

  /** Returns the weight's rule. */
  public Points rule(int n, Modification scheme) {
    return isClassicalGauss(scheme)
        ? weight().classical().rule(Limits.check("n", n, Limits.CLASSICAL_POINTS))
        : scheme.rule(coefficients(scheme.needs(Limits.points(n))));
  }

  /** Returns whether a rule comes straight from a base's parameters. */
  public boolean isClassicalGauss(Modification scheme) {
    return weight().isClassical()
        && choice.named() == null
        && !plain
        && scheme.kind() == Modification.Kind.GAUSS;
  }

  /** Returns the kernel's Gauss rules up to a size, which share one recurrence. */
  public IntFunction<Points> kernelRules(int size) {
    Coefficients whole = coefficients(size);
    if (!weight().isSigned()) {
      return n -> GolubWelsch.rule(whole.first(n));
    }
    Coefficients envelope = ofEnvelope(size);
    return n -> GolubWelsch.rule(whole.first(n)).merge(GolubWelsch.rule(envelope.first(n)), -1);
  }

  /** Returns M (‖π_n‖² of the weight + ‖π_n‖² of the envelope) / (2n)!. */
  public BigDecimal errorBound(int n, double derivativeBound) {
    Real norms = coefficients(n + 1).squaredNorm(n);
    if (weight().isSigned()) {
      norms = norms.plus(ofEnvelope(n + 1).squaredNorm(n));
    }
    return errorBound(norms, n, derivativeBound);
  }

  public static BigDecimal errorBound(Real norms, int n, double derivativeBound) {
    Real factorial = Coefficients.MASS.of(2.0 * n + 1).gamma();
    return norms.times(derivativeBound).over(factorial).toDecimal(MomentTables.DOUBLE_DIGITS);
  }

  private Coefficients ofEnvelope(int n) {
    FactoredWeight envelope = weight().envelope();
    return envelope.isClassical()
        ? envelope.classical().coefficients(n)
        : with(envelope).coefficients(n);
  }
}
