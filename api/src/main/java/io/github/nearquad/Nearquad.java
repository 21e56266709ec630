package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import com.google.common.base.CharMatcher;
import io.github.nearquad.internal.discovery.Registry;
import io.github.nearquad.internal.weights.KernelMeasure;
import io.github.nearquad.internal.weights.Measure;
import io.github.nearquad.internal.weights.MomentMeasure;
import io.github.nearquad.internal.weights.Proofs;
import io.github.nearquad.internal.weights.RecentCache;
import io.github.nearquad.internal.weights.SampleMeasure;
import io.github.nearquad.internal.weights.TableAntiderivative;
import io.github.nearquad.internal.weights.UndampedMeasure;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.Provider;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.WeightFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The entry point: plain integrals, the installed providers, and weights by name.
 *
 * <pre>{@code
 * double area = Nearquad.load().integrate(x -> Math.exp(-x * x), 0, 1).value();
 * Rule rule = Nearquad.load().weight("laguerre-bessel:nu=0.9,alpha=0.1,c=0.1").kernelRule(60);
 * double value = rule.integrate(x -> Math.exp(-0.5 * x));
 * }</pre>
 *
 * <p>Everything is safe to share between threads. The library starts none, but shares a large rule
 * among the workers of a {@code ForkJoinPool} that it is called from, with the same result.
 */
public final class Nearquad {
  private static final int CACHED = 16;

  private final Registry registry;
  private final RecentCache<Arguments, Weight> weights = new RecentCache<>(CACHED, any -> 1);

  private final RecentCache<Arguments, Transform> transforms = new RecentCache<>(CACHED, any -> 1);

  private Nearquad(Registry registry) {
    this.registry = registry;
  }

  /**
   * Returns ∫ f from a to b to a relative tolerance of 1e-10; check {@link Integral#converged}. The
   * ends may be infinite, reversed or equal. It needs no provider.
   *
   * <p>The error of a {@link Formula} is mostly {@linkplain Integral#proved proved}, and its ends
   * are the decimals that they print as. Any other f is only sampled, never at an end, and a
   * feature between all its samples is missed.
   *
   * @throws InvalidInputException naming a place where f is NaN
   */
  public Integral<Double> integrate(DoubleUnaryOperator f, double a, double b) {
    return integrate(f, Interval.between(a, b, f instanceof Formula), Tolerance.DEFAULT);
  }

  /** Returns the same to a tolerance, on an interval that may name points where f is rough. */
  public Integral<Double> integrate(DoubleUnaryOperator f, Interval on, Tolerance tolerance) {
    return Integral.real(on.integrate(Formula.alone(f), tolerance));
  }

  /**
   * Returns the integral with a {@linkplain Integral#proved proof} if one can be had. Where that in
   * double fails, as it does for {@code erf} or {@code besselj}, it turns to extended precision.
   */
  public Integral<Double> prove(Formula f, Interval on, Tolerance tolerance) {
    return translated(
        () ->
            Integral.real(
                Proofs.proved(
                    on.integrate(Formula.alone(f), tolerance),
                    tolerance.accuracy(),
                    on.precisely(f))));
  }

  /**
   * Returns a formula's integral to 1 to 1,000 significant digits, or to an absolute error if that
   * is larger. It needs no hints, and the precision rises by itself where terms cancel.
   *
   * @param absolute 0, or a tolerance for an integral that may be 0
   * @throws AccuracyException with the reason, if it diverges or its digits are out of reach
   */
  public PreciseIntegral integrateToDigits(Formula f, Interval on, int digits, double absolute) {
    return translated(
        () -> new PreciseIntegral(on.precisely(f).toDigits(digits, absolute), digits));
  }

  /**
   * Returns Cauchy's principal value of ∫ f, where f has a simple pole inside the interval. The
   * pole is part of f, as in {@code x -> Math.exp(x) / (x - 1)}. For a {@link Formula} it is the
   * decimal that it prints as.
   */
  public Integral<Double> principalValue(
      DoubleUnaryOperator f, Interval on, double pole, Tolerance tolerance) {
    return Integral.real(on.principal(Formula.source(f), Anchor.atDecimal(pole), tolerance));
  }

  /** Returns the same for a pole that is a constant formula, such as {@code pi/2}. */
  public Integral<Double> principalValue(
      DoubleUnaryOperator f, Interval on, String pole, Tolerance tolerance) {
    return Integral.real(on.principal(Formula.source(f), Interval.point(pole.strip()), tolerance));
  }

  /** Returns the same for an f that takes an array of points and returns one of values. */
  public Integral<Double> principalValueArrays(
      UnaryOperator<double[]> f, Interval on, String pole, Tolerance tolerance) {
    Anchor at = Interval.point(pole.strip());
    return Integral.real(translated(() -> on.principal(Integrand.ofArrays(f), at, tolerance)));
  }

  /** Returns the same for a complex f, which returns its real and its imaginary parts. */
  public Integral<Complex> principalValueComplexArrays(
      Function<double[], double[][]> f, Interval on, String pole, Tolerance tolerance) {
    Anchor at = Interval.point(pole.strip());
    return Integral.complex(
        translated(() -> on.principal(Integrand.ofComplexArrays(f), at, tolerance)));
  }

  /** Returns the plain integral of a complex function to 1e-10 of its modulus. */
  public Integral<Complex> integrateComplex(DoubleFunction<Complex> f, double a, double b) {
    return integrateComplex(f, Interval.between(a, b, false), Tolerance.DEFAULT);
  }

  /** Returns the plain integral of a complex function, with the tolerance on the modulus. */
  public Integral<Complex> integrateComplex(
      DoubleFunction<Complex> f, Interval on, Tolerance tolerance) {
    return Integral.complex(on.integrate(WeightedIntegrand.of(Complex.integrand(f)), tolerance));
  }

  /**
   * Returns the plain integral of an f that takes an array of points and returns one of values, as
   * NumPy does.
   */
  public Integral<Double> integrateArrays(UnaryOperator<double[]> f, double a, double b) {
    return integrateArrays(f, Interval.between(a, b, false), Tolerance.DEFAULT);
  }

  /** Returns the same to a tolerance. */
  public Integral<Double> integrateArrays(
      UnaryOperator<double[]> f, Interval on, Tolerance tolerance) {
    return translated(
        () -> Integral.real(on.integrate(WeightedIntegrand.of(Integrand.ofArrays(f)), tolerance)));
  }

  /** Returns the same for a complex f, which returns its real and its imaginary parts, to 1e-10. */
  public Integral<Complex> integrateComplexArrays(
      Function<double[], double[][]> f, double a, double b) {
    return integrateComplexArrays(f, Interval.between(a, b, false), Tolerance.DEFAULT);
  }

  /** Returns the same to a tolerance. */
  public Integral<Complex> integrateComplexArrays(
      Function<double[], double[][]> f, Interval on, Tolerance tolerance) {
    return translated(
        () ->
            Integral.complex(
                on.integrate(WeightedIntegrand.of(Integrand.ofComplexArrays(f)), tolerance)));
  }

  /**
   * Starts a family of integrals of a formula, which may hold the {@linkplain Family#with names of
   * parameters}. It is parsed once.
   */
  public Family family(String formula) {
    return new Family(this, formula, null, 1);
  }

  /** Starts a family of the integrals of some functions. */
  public Family family(int size, Functions functions) {
    return new Family(this, null, functions, size);
  }

  /**
   * Returns the integrals of a table of 4 to 2,000,000 rows, whose x ascend, from its first row.
   * The estimate counts the interpolation and the noise of the rows, as that of a transform does.
   */
  public Antiderivative antiderivative(double[] x, double[] f, Tolerance tolerance) {
    return translated(
        () -> new Antiderivative(new TableAntiderivative(x, f, tolerance.accuracy())));
  }

  /** Loads the providers that the thread's context class loader can see. */
  public static Nearquad load() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return load(context != null ? context : Nearquad.class.getClassLoader());
  }

  /**
   * Loads the providers that a class loader can see. One that fails is left out and reported in
   * {@link #failures}.
   *
   * @throws InvalidInputException if two providers of one service have the same name
   */
  public static Nearquad load(ClassLoader loader) {
    return new Nearquad(Registry.load(loader));
  }

  /**
   * Returns the weight for {@code name[:key=value,...]}. Values are exact decimals.
   *
   * @throws InvalidInputException if the name is unknown or a parameter is wrong
   */
  public Weight weight(String spec) {
    WeightFunction family = registry.weight(nameIn(spec));
    return weight(family, Arguments.parse(family, valuesIn(spec)));
  }

  /**
   * Returns a family's weight for some numbers, as in {@code weight("laguerre", Map.of("alpha",
   * 0.5))}. Each is taken as the decimal that it prints as.
   *
   * @throws InvalidInputException if the name is unknown or a parameter is wrong
   */
  public Weight weight(String name, Map<String, ? extends Number> parameters) {
    WeightFunction family = registry.weight(name);
    return weight(family, Arguments.of(family, parameters));
  }

  /**
   * Returns a function as a weight. A {@link Formula} needs no hints. For any other, name each
   * inner singularity as a point of the interval; the function must be safe to call from any
   * thread.
   *
   * @throws InvalidInputException naming a place where it is negative
   */
  public Weight weight(DoubleUnaryOperator density, Interval on) {
    String name = density instanceof Formula ? density.toString() : "a function";
    return translated(
        () -> new Weight(KernelMeasure.of(registry, name, Formula.source(density), on.domain())));
  }

  /** Returns the same for a function that takes an array of points and returns one of values. */
  public Weight weightOfArrays(UnaryOperator<double[]> density, Interval on) {
    return translated(
        () ->
            new Weight(
                KernelMeasure.of(
                    registry, "a function", Integrand.ofArrays(density), on.domain())));
  }

  /** Returns point masses as a weight. It has rules up to the number of distinct values. */
  public Weight weight(Samples samples) {
    Measure any =
        translated(() -> KernelMeasure.of(registry, "samples", Integrand.ONE, Domain.of(-1, 1)));
    return new Weight(
        new SampleMeasure(samples, any.solution().orElseThrow().choice().problem()::draft));
  }

  /**
   * Returns the weight that has the power moments ∫ xᵏ, from k = 0 on. A whole number or a fraction
   * such as {@code 1/3} is exact, and any other decimal is good to its last digit; see {@link
   * Weight#largestSize}.
   */
  public Weight weightOfMoments(List<String> moments) {
    return translated(() -> new Weight(new MomentMeasure(moments)));
  }

  /**
   * Returns the transform against x^alpha e^(−cx) W(rx) for {@code name[:key=value,...]}, such as
   * {@code bessel:nu=0}. Every wave takes {@code alpha} and {@code c}, which are 0 by default.
   *
   * @throws InvalidInputException if the name is unknown or a parameter is wrong
   */
  public Transform transform(String spec) {
    Wave wave = registry.wave(nameIn(spec));
    List<Parameter> parameters = new ArrayList<>(wave.parameters());
    parameters.add(Parameter.named("alpha").atLeast(-1000).atMost(1000).byDefault(0));
    parameters.add(Parameter.named("c").atLeast(0).byDefault(0));
    Arguments arguments = Arguments.parse(wave.name(), parameters, valuesIn(spec));
    return translated(
        () ->
            transforms.get(
                arguments,
                () ->
                    new Transform(
                        arguments.toString(),
                        UndampedMeasure.transformer(
                            wave.form(arguments),
                            wave.formula(arguments),
                            arguments.get("alpha"),
                            arguments.get("c")))));
  }

  /** Returns the installed families of weights, by name. */
  public List<WeightFunction> weightFunctions() {
    return registry.weights();
  }

  /** Returns the installed sources of moments, by name. */
  public List<MomentSource> momentSources() {
    return registry.momentSources();
  }

  /** Returns the installed preconditioners, by name. */
  public List<Preconditioner> preconditioners() {
    return registry.preconditioners();
  }

  /** Returns the installed solvers, by name. */
  public List<RecurrenceSolver> solvers() {
    return registry.solvers();
  }

  /** Returns the installed waves of transforms, by name. */
  public List<Wave> waves() {
    return registry.waves();
  }

  /** Returns one line for each provider that could not be loaded, with its name and the cause. */
  public List<String> failures() {
    return registry.failures();
  }

  private Weight weight(WeightFunction family, Arguments arguments) {
    return translated(() -> weights.get(arguments, () -> new Weight(measure(family, arguments))));
  }

  private Measure measure(WeightFunction family, Arguments arguments) {
    Optional<WeightFunction.Undamped> undamped = family.undamped(arguments);
    return undamped.isPresent()
        ? UndampedMeasure.of(family, arguments, undamped.get())
        : KernelMeasure.of(
            registry, arguments, family.kernel(arguments), text -> Interval.parse(text).domain());
  }

  private static String nameIn(String spec) {
    int colon = spec.indexOf(':');
    return CharMatcher.whitespace().trimFrom(colon < 0 ? spec : spec.substring(0, colon));
  }

  private static String valuesIn(String spec) {
    int colon = spec.indexOf(':');
    return colon < 0 ? "" : spec.substring(colon + 1);
  }

  @Override
  public String toString() {
    return "Nearquad[weights=%s, waves=%s, solvers=%s]"
        .formatted(names(weightFunctions()), names(waves()), names(solvers()));
  }

  private static List<String> names(List<? extends Provider> providers) {
    return providers.stream().map(Provider::name).toList();
  }
}
