package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.internal.solving.Solution;
import io.github.nearquad.internal.weights.Measure;
import io.github.nearquad.internal.weights.MomentMeasure;
import io.github.nearquad.internal.weights.NormalizedMeasure;
import io.github.nearquad.internal.weights.Proofs;
import io.github.nearquad.internal.weights.RecentCache;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.spi.Kernel;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A weight with its parameters: the source of its moments, recurrence, rules and integrals.
 *
 * <p>The <em>kernel</em> is what a function is integrated against. The <em>weight</em> is the
 * positive function that has a Gauss rule: kernel + base if the kernel can change sign, and else
 * the kernel itself.
 *
 * <p>Results are right to the stated accuracy or refused: with an {@link InvalidInputException} for
 * bad input, and with an {@link AccuracyException} for digits that are out of reach. Rules are kept
 * in a bounded cache, so hold on to a weight that you use again.
 */
public final class Weight {
  /** About 3 MB of rules. */
  private static final long CACHED_NODES = 100_000;

  private final Measure measure;
  private final RecentCache<Key, Rule> kernelRules = new RecentCache<>(CACHED_NODES, Rule::size);

  private record Key(int n, double scale) {}

  Weight(Measure measure) {
    this.measure = measure;
  }

  /**
   * Returns the kernel as its family defines it.
   *
   * @throws InvalidInputException for a weight that is made of points or given by its moments
   */
  public Kernel kernel() {
    return translated(() -> solution("a kernel").weight().kernel());
  }

  /** Returns this weight with its solver chosen by name, not the fastest that can serve. */
  public Weight withSolver(String name) {
    return translated(
        () -> new Weight(measure.with(solution("a choice of solver").solvedBy(name))));
  }

  /**
   * Returns this weight with moment-based solvers run once in IEEE double, as in the paper. Its
   * results are <em>not</em> checked; {@link #plainDigits} tells how wrong they are.
   */
  public Weight plain() {
    return translated(
        () -> new Weight(measure.with(new Solution(solution("a plain mode").choice(), true))));
  }

  /** Returns this weight with results to 1 to 1,000 significant digits. */
  public PreciseWeight precise(int digits) {
    return translated(() -> new PreciseWeight(measure, digits));
  }

  /**
   * Returns this weight, and its kernel, times a positive function that is safe to call from any
   * thread. A {@link Formula} may have jumps, kinks, spikes and singularities.
   *
   * @throws InvalidInputException naming a place where the factor is negative
   */
  public Weight times(DoubleUnaryOperator factor) {
    return translated(
        () ->
            factor instanceof Formula
                    || measure
                        .solution()
                        .filter(solution -> solution.weight().isNearBase())
                        .isEmpty()
                ? new Weight(measure.times(Formula.source(factor)))
                : timesExp(Kernel.positive(kernel().base(), factor).logFactor().orElseThrow()));
  }

  /** Returns this weight times e^logFactor, for a factor that leaves a double's range. */
  public Weight timesExp(DoubleUnaryOperator logFactor) {
    return translated(() -> new Weight(measure.timesExp(logFactor)));
  }

  /** Returns the part of this weight that lies in an interval, with the mass that it has there. */
  public Weight on(Interval interval) {
    return translated(() -> new Weight(measure.on(interval.domain())));
  }

  /**
   * Returns this weight, and its kernel, over its mass. It keeps mass 1 if it is cut or multiplied.
   */
  public Weight normalized() {
    return new Weight(
        measure instanceof NormalizedMeasure ? measure : new NormalizedMeasure(measure));
  }

  /** Returns the largest n that a weight's given moments support; empty for any other weight. */
  public OptionalInt largestSize() {
    Measure whole = measure instanceof NormalizedMeasure normalized ? normalized.whole() : measure;
    return translated(
        () ->
            whole instanceof MomentMeasure given
                ? OptionalInt.of(given.largestSize())
                : OptionalInt.empty());
  }

  /**
   * Returns the moments for k below n, to 17 digits. Without closed forms they come from samples,
   * and each has only the digits that survive cancellation: one with none is 0.
   */
  public Moments moments(int n) {
    return translated(() -> measure.moments(n, 0));
  }

  /** Returns whether a {@link io.github.nearquad.spi.MomentSource} serves this weight. */
  public boolean hasExactMoments() {
    return measure
        .solution()
        .flatMap(solution -> solution.choice().problem().momentSource())
        .isPresent();
  }

  /** Returns the weight's first n coefficient pairs: right to 1e-12 for n up to 1,500. */
  public Recurrence recurrence(int n) {
    return translated(() -> new Recurrence(measure.coefficients(Limits.points(n))));
  }

  /**
   * Returns the n-point Gauss rule of the weight: up to 10,000, or 1,000,000 for a classical one.
   */
  public Rule rule(int n) {
    return rule(n, Scheme.gauss());
  }

  /** Returns an n-point rule of the weight. */
  public Rule rule(int n, Scheme scheme) {
    return translated(() -> new Rule(measure.rule(n, scheme.modification())));
  }

  /** Returns the Gauss rule of the kernel, exact to degree 2n − 1. */
  public Rule kernelRule(int n) {
    return translated(() -> kernelRules.get(new Key(n, 0), () -> kernelRule(n, Scheme.gauss())));
  }

  /**
   * Returns a rule of the kernel. If that can change sign, this is the weight's rule minus the
   * base's, with 2n nodes.
   */
  public Rule kernelRule(int n, Scheme scheme) {
    return translated(() -> new Rule(measure.kernelRule(n, scheme.modification())));
  }

  /** Returns the graded rule of scale 1, which serves most functions. */
  public Rule gradedRule(int n) {
    return gradedRule(n, 1);
  }

  /**
   * Returns the Gauss rule of the kernel for polynomials in asinh(x / scale), with x measured from
   * the lower end. It needs far fewer nodes where the weight decays slowly and f changes within
   * about {@code scale} of that end.
   */
  public Rule gradedRule(int n, double scale) {
    if (!(scale >= 1e-100 && scale <= 1e100)) {
      throw new InvalidInputException("scale = " + scale + " is out of range: 1e-100 to 1e100");
    }
    return translated(
        () ->
            kernelRules.get(
                new Key(Limits.points(n), scale), () -> new Rule(measure.gradedRule(n, scale))));
  }

  /** Returns ∫ f × kernel to a relative tolerance of 1e-10. */
  public Integral<Double> integrate(DoubleUnaryOperator f) {
    return integrate(f, Tolerance.DEFAULT);
  }

  /**
   * Returns ∫ f × kernel; check {@link Integral#converged}. For a {@link Formula} that vouches for
   * the whole range. Any other f is only sampled, and a feature between all its samples is missed.
   */
  public Integral<Double> integrate(DoubleUnaryOperator f, Tolerance tolerance) {
    return integrate(f, tolerance, new double[0]);
  }

  /** Returns ∫ f × kernel for an f with jumps, kinks, spikes or singularities at some points. */
  public Integral<Double> integrate(
      DoubleUnaryOperator f, Tolerance tolerance, double... breakPoints) {
    return Integral.real(integral(Formula.source(f), tolerance, breakPoints));
  }

  /**
   * Returns the integral of a formula with a proof if one can be had; see {@link Nearquad#prove}.
   */
  public Integral<Double> prove(Formula f, Tolerance tolerance, double... breakPoints) {
    Integrand source = Formula.source(f);
    return translated(
        () ->
            Integral.real(
                Proofs.proved(
                    integral(source, tolerance, breakPoints),
                    tolerance.accuracy(),
                    measure.precisely(source.formula(), Anchor.allAt(breakPoints)))));
  }

  /**
   * Returns a formula's integral against a kernel that has a formula too, to any number of digits;
   * see {@link Nearquad#integrateToDigits}.
   */
  public PreciseIntegral integrateToDigits(Formula f, int digits, double absolute) {
    return translated(
        () ->
            new PreciseIntegral(
                measure
                    .precisely(Formula.source(f).formula(), List.of())
                    .toDigits(digits, absolute),
                digits));
  }

  /**
   * Returns the same for an f that takes an array of points and returns one of values, as NumPy
   * does.
   */
  public Integral<Double> integrateArrays(
      UnaryOperator<double[]> f, Tolerance tolerance, double... breakPoints) {
    return translated(() -> Integral.real(integral(Integrand.ofArrays(f), tolerance, breakPoints)));
  }

  /** Returns the same for a complex f, which returns its real and its imaginary parts. */
  public Integral<Complex> integrateComplexArrays(
      Function<double[], double[][]> f, Tolerance tolerance, double... breakPoints) {
    return translated(
        () -> Integral.complex(integral(Integrand.ofComplexArrays(f), tolerance, breakPoints)));
  }

  /** Returns ∫ f × kernel for a complex f, with the tolerance on the modulus. */
  public Integral<Complex> integrateComplex(DoubleFunction<Complex> f, Tolerance tolerance) {
    return integrateComplex(f, tolerance, new double[0]);
  }

  /** Returns the same for an f that is rough at some points. */
  public Integral<Complex> integrateComplex(
      DoubleFunction<Complex> f, Tolerance tolerance, double... breakPoints) {
    return Integral.complex(integral(Complex.integrand(f), tolerance, breakPoints));
  }

  /**
   * Returns the a-priori bound M (‖π_n‖² of the weight + ‖π_n‖² of the base) / (2n)! on the error
   * of {@link #kernelRule(int)}, rounding apart.
   *
   * @param derivativeBound M, at least sup |f^(2n)|
   */
  public BigDecimal errorBound(int n, double derivativeBound) {
    if (!(derivativeBound >= 0 && Double.isFinite(derivativeBound))) {
      throw new InvalidInputException(
          "the derivative bound must be finite and at least 0, not " + derivativeBound);
    }
    return translated(() -> measure.errorBound(Limits.points(n), derivativeBound));
  }

  /**
   * Returns how many digits, 0 to 16, the solver keeps of each pair α_k, β_k in plain double. From
   * a breakdown on, that is 0.
   */
  public double[] plainDigits(int n) {
    return translated(() -> solution("a plain mode").choice().plainDigits(Limits.points(n)));
  }

  /** Returns the condition numbers of the moment matrix of a size up to 200. */
  public Conditioning conditioning(int size) {
    return translated(
        () ->
            solution("condition numbers")
                .conditioning(Limits.check("size", size, Limits.CONDITION)));
  }

  /** Returns the spec, with every parameter written out. */
  @Override
  public String toString() {
    return measure.name();
  }

  Measure measure() {
    return measure;
  }

  private Estimate integral(Integrand f, Tolerance tolerance, double[] breakPoints) {
    return translated(() -> measure.integrate(f, tolerance.accuracy(), Anchor.allAt(breakPoints)));
  }

  private Solution solution(String purpose) {
    return measure.solution().orElseThrow(() -> measure.refusal(purpose));
  }
}
