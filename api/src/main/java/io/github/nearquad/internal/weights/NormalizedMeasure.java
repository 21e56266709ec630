package io.github.nearquad.internal.weights;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import com.google.common.collect.Lists;
import io.github.nearquad.Moments;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.solving.MomentTables;
import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Mass;
import io.github.nearquad.numerics.rules.Modification;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.PreciseEstimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A weight over its own mass. Whatever is done to it later is done first.
 *
 * @param whole the weight
 */
public record NormalizedMeasure(Measure whole) implements Measure {

  /** A quotient of rounded numbers needs a few more digits of them. */
  private static final int SPARE_DIGITS = 3;

  /** The mass may use this share of an integral's tolerance, which leaves the rest enough. */
  private static final double MASS_SHARE = 0.25;

  @Override
  public String name() {
    return whole.name() + ", normalized";
  }

  private Real inverseMass() {
    return Coefficients.MASS.of(1).over(whole.coefficients(1).realBeta(0));
  }

  @Override
  public Coefficients coefficients(int n) {
    Coefficients coefficients = whole.coefficients(n);
    return coefficients.over(coefficients.realBeta(0));
  }

  @Override
  public Function<Precision, Coefficients> exact(int n, int digits) {
    return whole
        .exact(n, digits)
        .andThen(coefficients -> coefficients.over(coefficients.realBeta(0)));
  }

  @Override
  public Optional<Function<Precision, Coefficients>> exactEnvelope(int n, int digits) {
    return whole
        .exactEnvelope(n, digits)
        .map(
            envelope -> {
              Function<Precision, Coefficients> first = whole.exact(1, digits);
              return precision ->
                  envelope.apply(precision).over(first.apply(precision).realBeta(0));
            });
  }

  @Override
  public Points rule(int n, Modification scheme) {
    return solution()
        .filter(solution -> solution.isClassicalGauss(scheme))
        .map(
            solution ->
                solution
                    .weight()
                    .classical()
                    .rule(Limits.check("n", n, Limits.CLASSICAL_POINTS), Mass.of(1)))
        .orElseGet(() -> Measure.super.rule(n, scheme));
  }

  @Override
  public Points kernelRule(int n, Modification scheme) {
    boolean signed = solution().filter(solution -> solution.weight().isSigned()).isPresent();
    return signed ? whole.kernelRule(n, scheme).times(inverseMass()) : rule(n, scheme);
  }

  @Override
  public Points gradedRule(int n, double scale) {
    return whole.gradedRule(n, scale).times(inverseMass());
  }

  @Override
  public Moments moments(int n, int digits) {
    Moments moments = whole.moments(n, digits == 0 ? 0 : digits + SPARE_DIGITS);
    BigDecimal mass = moments.power().get(0);
    UnaryOperator<List<BigDecimal>> scaled =
        column ->
            Lists.transform(
                column, m -> m.divide(mass, new MathContext(digits == 0 ? m.precision() : digits)));
    return new Moments(
        scaled.apply(moments.core()),
        scaled.apply(moments.power()),
        scaled.apply(moments.modified()));
  }

  @Override
  public BigDecimal errorBound(int n, double derivativeBound) {
    return inverseMass()
        .times(Coefficients.MASS.of(whole.errorBound(n, derivativeBound)))
        .toDecimal(MomentTables.DOUBLE_DIGITS);
  }

  /** The mass of the rules is only estimated, so a proof takes it again as an integral. */
  @Override
  public Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    Integrand scale =
        Integrand.of(Node.of(inverseMass().toDecimal(MomentTables.DOUBLE_DIGITS + SPARE_DIGITS)));
    Estimate integral = whole.integrate(scale.times(f), tolerance, breaks);
    if (integral.caveat() != null) {
      return integral;
    }
    double size = Math.max(Double.MIN_NORMAL, integral.value().norm());
    double share = MASS_SHARE * tolerance.allowed(size) / size;
    Estimate mass = whole.integrate(scale, new Accuracy(Math.min(share, MASS_SHARE), 0), List.of());
    return integral
        .over(mass, tolerance)
        .or(
            () ->
                whole
                    .integrate(scale.times(f), tolerance.times(MASS_SHARE), breaks)
                    .over(mass, tolerance))
        .orElseGet(() -> integral.unproved(Basis.WEIGHTED));
  }

  @Override
  public Proofs.Precise precisely(Node f, List<Anchor> breaks) {
    return (logRelative, logAbsolute) -> {
      double logShare = Math.log(MASS_SHARE);
      double ofMass = logRelative > Double.NEGATIVE_INFINITY ? logRelative : Math.log(EPSILON);
      PreciseEstimate mass =
          whole.precisely(Node.ONE, List.of()).to(ofMass + logShare, Double.NEGATIVE_INFINITY);
      return whole
          .precisely(f, breaks)
          .to(logRelative + logShare, logAbsolute + logShare + mass.value().logAbs())
          .over(mass);
    };
  }

  @Override
  public Measure times(Integrand factor) {
    return new NormalizedMeasure(whole.times(factor));
  }

  @Override
  public Measure timesExp(DoubleUnaryOperator logFactor) {
    return new NormalizedMeasure(whole.timesExp(logFactor));
  }

  @Override
  public Measure on(Domain domain) {
    return new NormalizedMeasure(whole.on(domain));
  }

  @Override
  public Optional<Solution> solution() {
    return whole.solution();
  }

  @Override
  public Measure with(Solution solution) {
    return new NormalizedMeasure(whole.with(solution));
  }
}
