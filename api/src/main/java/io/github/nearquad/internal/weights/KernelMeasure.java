package io.github.nearquad.internal.weights;

import com.google.common.base.Suppliers;
import io.github.nearquad.Base;
import io.github.nearquad.Moments;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.internal.discovery.Registry;
import io.github.nearquad.internal.sampling.EssentialRange;
import io.github.nearquad.internal.sampling.FactoredWeight;
import io.github.nearquad.internal.sampling.PositivityCheck;
import io.github.nearquad.internal.solving.Problem;
import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.internal.solving.SolverChoice;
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
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Density;
import io.github.nearquad.spi.Kernel;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/** A kernel, which solvers work on through its samples or its moments. */
public final class KernelMeasure implements Measure {
  private final Solution solved;
  private final Supplier<Integrator> integrator;

  private KernelMeasure(Solution solved) {
    this.solved = solved;
    integrator =
        Suppliers.memoize(
            () ->
                new Integrator(
                    solved.weight(), solved.weight().productRule(), RuleCache.ladderOf(solved)));
  }

  /** Returns the model of a family's member. */
  public static Measure of(
      Registry registry, Arguments arguments, Kernel kernel, Function<String, Domain> intervals) {
    Density density = kernel.density().orElse(null);
    if (density == null) {
      return of(registry, arguments, FactoredWeight.of(kernel));
    }
    Integrand formula = Integrand.of(new Parser(density.formula()).parse());
    Domain domain = intervals.apply(density.interval());
    return density.isDiscrete()
        ? new LatticeMeasure(
            arguments.toString(),
            formula,
            domain,
            kernel.closedForm().map(Problem::coefficientsOf).orElse(null))
        : of(registry, arguments, FactoredWeight.of(kernel, formula, domain));
  }

  /** Returns the model of a user's own function. */
  public static Measure of(Registry registry, String name, Integrand density, Domain domain) {
    PositivityCheck.require("weight", density.formula(), domain);
    Kernel kernel = Kernel.classical(Base.on(domain.lower(), domain.upper()));
    return of(
        registry,
        Arguments.parse(name, List.of(), ""),
        FactoredWeight.of(kernel, density, density.callback() == null ? domain : domain.rounded()));
  }

  private static Measure of(Registry registry, Arguments arguments, FactoredWeight weight) {
    return new KernelMeasure(
        new Solution(new SolverChoice(new Problem(registry, arguments, weight), null), false));
  }

  @Override
  public String name() {
    return solved.choice().problem().arguments()
        + (solved.weight().isUnchanged() ? "" : " times a factor");
  }

  @Override
  public Coefficients coefficients(int n) {
    return solved.coefficients(n);
  }

  @Override
  public Function<Precision, Coefficients> exact(int n, int digits) {
    return solved.choice().exact(n, digits);
  }

  @Override
  public Optional<Function<Precision, Coefficients>> exactEnvelope(int n, int digits) {
    FactoredWeight envelope = solved.weight().envelope();
    if (!solved.weight().isSigned()) {
      return Optional.empty();
    }
    return Optional.of(
        envelope.isClassical()
            ? precision -> envelope.classical().coefficients(n, precision)
            : solved.with(envelope).choice().exact(n, digits));
  }

  @Override
  public Points rule(int n, Modification scheme) {
    return solved.rule(n, scheme);
  }

  @Override
  public Points kernelRule(int n, Modification scheme) {
    return solved.kernelRule(n, scheme);
  }

  @Override
  public Points gradedRule(int n, double scale) {
    FactoredWeight graded = solved.weight().graded(scale);
    return solved.with(graded).kernelRule(n, Modification.NONE).map(graded.grading()::x);
  }

  @Override
  public Moments moments(int n, int digits) {
    return digits == 0 ? solved.moments(n) : solved.moments(n, digits);
  }

  @Override
  public BigDecimal errorBound(int n, double derivativeBound) {
    return solved.errorBound(n, derivativeBound);
  }

  @Override
  public Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    if (solved.plain()) {
      throw new Refusal.BadInput("plain mode is unchecked, so it cannot meet a tolerance");
    }
    return integrator.get().integrate(f, tolerance, breaks);
  }

  @Override
  public Optional<Integrator> integrator() {
    return solved.plain() ? Optional.empty() : Optional.of(integrator.get());
  }

  @Override
  public Measure times(Integrand factor) {
    return with(solved.with(solved.weight().times(factor)));
  }

  @Override
  public Measure timesExp(DoubleUnaryOperator logFactor) {
    FactoredWeight product = solved.weight().timesExp(logFactor);
    // Far beyond any rule's nodes too, a negative factor makes this no weight at all.
    if (product.isNearBase()
        && Arrays.stream(EssentialRange.scan(product)).map(product::logFactor).max().orElse(0)
            == Double.NEGATIVE_INFINITY) {
      throw new Refusal.BadInput("the factor must be positive, but it is zero throughout");
    }
    return with(solved.with(product));
  }

  @Override
  public Measure on(Domain domain) {
    return with(solved.with(solved.weight().on(domain)));
  }

  @Override
  public Optional<Solution> solution() {
    return Optional.of(solved);
  }

  @Override
  public Measure with(Solution solution) {
    return new KernelMeasure(solution);
  }
}
