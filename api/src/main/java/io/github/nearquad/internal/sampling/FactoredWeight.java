package io.github.nearquad.internal.sampling;

import io.github.nearquad.Base;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.ClassicalWeight;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.integration.Oscillation;
import io.github.nearquad.quadrature.integration.ProductRule;
import io.github.nearquad.quadrature.integration.Weighting;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.TamenessCheck;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import io.github.nearquad.spi.Kernel;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A weight as the samplers see it: a positive envelope times 1 + wave, in the variable u. The
 * envelope is the base times the positive factors; the wave is the factor of a signed kernel.
 *
 * @param kernel what the family defined
 * @param density the kernel's base, in double
 * @param changes what the user did to it
 * @param grading the variable of the polynomials
 */
public record FactoredWeight(Kernel kernel, BaseDensity density, Changes changes, Grading grading)
    implements Weighting {

  /** A provider's signed factor may pass 1 by this much, as rounding. */
  private static final double WAVE_ROUNDING = 1e-9;

  /**
   * A user's changes to a kernel.
   *
   * @param logTimes the logarithm of a factor that is a callback, and is taken to be smooth
   * @param times any other factor
   * @param cut the range, if it is not the base's
   * @param hasBase whether the base is a factor, and does not only stand for the range
   * @param isOriginal whether all this is just what the family defined
   */
  public record Changes(
      @Nullable DoubleUnaryOperator logTimes,
      Integrand times,
      @Nullable Domain cut,
      boolean hasBase,
      boolean isOriginal) {
    static final Changes NONE = new Changes(null, Integrand.ONE, null, true, true);
  }

  public static FactoredWeight of(Kernel kernel) {
    return new FactoredWeight(kernel, BaseDensity.of(kernel.base()), Changes.NONE, Grading.NONE);
  }

  /** Returns a function on a range, for which a kernel's base only stands. */
  public static FactoredWeight of(Kernel kernel, Integrand function, Domain domain) {
    return of(kernel).with(new Changes(null, function, domain, false, true));
  }

  /** Returns the part of this that lies in a range. */
  public FactoredWeight on(Domain range) {
    return with(
        new Changes(
            changes.logTimes, changes.times, domain().within(range), changes.hasBase, false));
  }

  public FactoredWeight timesExp(DoubleUnaryOperator logFactor) {
    return with(
        new Changes(
            sum(changes.logTimes, logFactor), changes.times, changes.cut, changes.hasBase, false));
  }

  public FactoredWeight times(Integrand factor) {
    PositivityCheck.require("factor", factor.formula(), domain());
    return with(
        new Changes(
            changes.logTimes, changes.times.times(factor), changes.cut, changes.hasBase, false));
  }

  private FactoredWeight with(Changes other) {
    return new FactoredWeight(kernel, density, other, grading);
  }

  /** Returns this in u = asinh of the distance from the lower end, or else from the centre. */
  public FactoredWeight graded(double scale) {
    double origin = Double.isFinite(lower()) ? lower() : density.centre();
    return new FactoredWeight(kernel, density, changes, new Grading(origin, scale));
  }

  /** Returns this with only the base's powers at the ends, which 1 + wave has. */
  FactoredWeight withoutEndPowers() {
    return new FactoredWeight(kernel.withEndPowers(0, 0), density, changes, grading);
  }

  /** Returns this without its wave. */
  public FactoredWeight envelope() {
    return isSigned()
        ? new FactoredWeight(Kernel.classical(base()), density, changes, grading)
        : this;
  }

  public Base base() {
    return kernel.base();
  }

  /** Returns the quick way to an integral against a wave on a half-line. */
  public Optional<ProductRule> productRule() {
    return oscillation()
        .filter(any -> isNearBase() && !hasFactor() && base() instanceof LaguerreBase)
        .flatMap(
            wave ->
                ProductRule.of(
                    base().lower(), density.lowerPower().value(), density.decay(), wave));
  }

  /** Returns the base with its closed forms. */
  public ClassicalWeight classical() {
    return BaseDensity.closedForms(base());
  }

  public boolean isSigned() {
    return kernel.isSigned();
  }

  boolean hasFactor() {
    return changes.logTimes != null || kernel.logFactor().isPresent();
  }

  /** Returns whether the base tells where the weight lies and how it behaves at its ends. */
  public boolean isNearBase() {
    return changes.cut == null && changes.times.equals(Integrand.ONE);
  }

  /**
   * Returns this as one near its base, if its formula is tame enough for degree n to treat it as a
   * smooth callback.
   */
  Optional<FactoredWeight> tamed(int n) {
    if (isNearBase() || changes.cut != null || changes.times.callback() != null) {
      return Optional.empty();
    }
    Node factor = changes.times.formula();
    DoubleUnaryOperator log = x -> WideArithmetic.value(factor, Wide.of(x)).logAbs();
    FactoredWeight near =
        with(new Changes(sum(changes.logTimes, log), Integrand.ONE, null, true, false));
    double logTypical = near.logEnvelope(grading.u(density.centre()));
    return TamenessCheck.holds(
            factor, envelopeTimes(Integrand.ONE), domain(), density.spread(), logTypical, n)
        ? Optional.of(near)
        : Optional.empty();
  }

  /** Returns whether this is the family's own weight, whose closed forms hold. */
  public boolean isUnchanged() {
    return changes.isOriginal && grading.isNone();
  }

  public boolean isClassical() {
    return isUnchanged() && isNearBase() && !hasFactor() && !isSigned();
  }

  /** Returns what a message calls the part that the user wrote. */
  String noun() {
    return changes.hasBase ? "factor" : "weight";
  }

  @Override
  public Domain domain() {
    return changes.cut == null ? BaseDensity.domain(base()) : changes.cut;
  }

  @Override
  public double logEnvelopeAt(double x) {
    return isNearBase() ? logEnvelope(x) : Weighting.super.logEnvelopeAt(x);
  }

  @Override
  public double spread() {
    return density.spread();
  }

  @Override
  public double centre() {
    return changes.hasBase ? density.centre() : 0;
  }

  @Override
  public Optional<Oscillation> oscillation() {
    DoubleUnaryOperator powerAt =
        x ->
            x == base().lower()
                ? kernel.lowerPower()
                : x == base().upper() ? kernel.upperPower() : 0;
    return kernel
        .signedFactor()
        .map(
            any ->
                new Oscillation(
                    this::wave,
                    kernel.frequency(),
                    powerAt,
                    this::kernelFormula,
                    changes.times.formula()));
  }

  public double lower() {
    return grading.u(changes.cut == null ? base().lower() : changes.cut.lower());
  }

  public double upper() {
    return grading.u(changes.cut == null ? base().upper() : changes.cut.upper());
  }

  /** Returns the logarithm of the factors that are callbacks. */
  public double logFactor(double x) {
    Interrupts.check();
    double own = kernel.logFactor().isPresent() ? kernel.logFactor().get().applyAsDouble(x) : 0;
    return changes.logTimes == null ? own : own + changes.logTimes.applyAsDouble(x);
  }

  /** Returns the kernel over the envelope. */
  public double wave(double x) {
    double wave = isSigned() ? kernel.signedFactor().orElseThrow().applyAsDouble(x) : 1;
    if (!(Math.abs(wave) <= 1 + WAVE_ROUNDING)) {
      throw new Refusal.BadInput(
          "a signed factor must lie between -1 and 1, but it is " + wave + " at x = " + x);
    }
    return wave;
  }

  /** Returns the logarithm of the envelope's density in u, for a weight near its base. */
  public double logEnvelope(double u) {
    double x = grading.x(u);
    double logBase = density.log(x, x - base().lower(), base().upper() - x);
    return logBase + logFactor(x) + Math.log(grading.slope(u));
  }

  /** Returns the kernel's factor, if its family gave it as a formula. */
  public Optional<Node> kernelFormula() {
    return kernel.formula().map(text -> new Parser(text).parse());
  }

  /** Returns the envelope times a function. */
  @Override
  public WeightedIntegrand envelopeTimes(Integrand f) {
    Optional<Node> own = isSigned() ? Optional.empty() : kernelFormula();
    Node base = changes.hasBase ? BaseDensity.formula(base()) : Node.ONE;
    return new WeightedIntegrand(
        changes.times.formula().times(own.orElse(Node.ONE)).times(base),
        sum(own.isPresent() ? null : kernel.logFactor().orElse(null), changes.logTimes),
        new Integrand(Node.ONE, changes.times.callback()).times(f));
  }

  /** Returns the weight. */
  public WeightedIntegrand integrand() {
    if (!isSigned()) {
      return envelopeTimes(Integrand.ONE);
    }
    return envelopeTimes(
        kernelFormula()
            .map(wave -> Integrand.of(Node.ONE.plus(wave)))
            .orElseGet(() -> Integrand.of((double x) -> 1 + wave(x))));
  }

  private static @Nullable DoubleUnaryOperator sum(
      @Nullable DoubleUnaryOperator a, @Nullable DoubleUnaryOperator b) {
    return a == null ? b : b == null ? a : x -> a.applyAsDouble(x) + b.applyAsDouble(x);
  }
}
