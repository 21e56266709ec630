package io.github.nearquad.internal.weights;

import io.github.nearquad.Moments;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.real.Precision;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** What is behind a public weight. What a form of weight cannot do is refused with its name. */
public interface Measure {
  /** Returns what to call it in a message. */
  String name();

  /** Returns n coefficient pairs that are right in double. */
  Coefficients coefficients(int n);

  /** Returns n coefficient pairs in any working precision, good for some digits if it suffices. */
  default Function<Precision, Coefficients> exact(int n, int digits) {
    throw refusal("digits past double precision");
  }

  /** Returns the same for the envelope whose rule a signed kernel subtracts. */
  default Optional<Function<Precision, Coefficients>> exactEnvelope(int n, int digits) {
    return Optional.empty();
  }

  default Points rule(int n, Modification scheme) {
    return scheme.rule(coefficients(scheme.needs(Limits.points(n))));
  }

  default Points kernelRule(int n, Modification scheme) {
    return rule(n, scheme);
  }

  default Points gradedRule(int n, double scale) {
    throw refusal("a graded rule");
  }

  /** Returns the moments to some digits, or in double for 0. */
  default Moments moments(int n, int digits) {
    throw refusal("a table of moments");
  }

  default BigDecimal errorBound(int n, double derivativeBound) {
    return Solution.errorBound(coefficients(n + 1).squaredNorm(n), n, derivativeBound);
  }

  default Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    throw refusal("an integral to a tolerance, only one with a fixed n");
  }

  /** Returns what takes its integrals, if that can take several at once. */
  default Optional<Integrator> integrator() {
    return Optional.empty();
  }

  /** Returns a formula's integral against this in extended precision. */
  default Proofs.Precise precisely(Node f, List<Anchor> breaks) {
    return (logRelative, logAbsolute) ->
        integrator()
            .orElseThrow(
                () -> new Refusal.OutOfReach(name() + " has no integrals past double precision"))
            .precisely(f, logRelative, logAbsolute, breaks);
  }

  default Measure times(Integrand factor) {
    throw refusal("a factor");
  }

  default Measure timesExp(DoubleUnaryOperator logFactor) {
    return times(Integrand.of((double x) -> Math.exp(logFactor.applyAsDouble(x))));
  }

  default Measure on(Domain domain) {
    throw refusal("an interval");
  }

  /** Returns how solvers are put to work on this. */
  default Optional<Solution> solution() {
    return Optional.empty();
  }

  /** Returns this with that changed. */
  default Measure with(Solution solution) {
    throw refusal("a choice of solver");
  }

  default Refusal.BadInput refusal(String what) {
    return new Refusal.BadInput(name() + " cannot have " + what);
  }
}
