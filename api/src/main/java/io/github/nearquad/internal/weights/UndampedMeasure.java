package io.github.nearquad.internal.weights;

import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.sampling.PositivityCheck;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.transform.TransformResult;
import io.github.nearquad.quadrature.transform.Transformer;
import io.github.nearquad.quadrature.transform.WaveShape;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Waveform;
import io.github.nearquad.spi.WeightFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A wave on a half-line with no damping. It has integrals, as limits, but no moments and so no
 * rule.
 *
 * @param name the spec
 * @param wave the kernel, as a transform
 * @param radius the wave's frequency
 * @param factor what it has been multiplied by
 * @param domain what it has been cut to
 */
public record UndampedMeasure(
    String name, Transformer wave, BigDecimal radius, Integrand factor, Domain domain)
    implements Measure {
  /** Returns the transforms against x^α e^(−cx) times a provider's wave. */
  public static Transformer transformer(
      Waveform wave, Optional<String> formula, BigDecimal alpha, BigDecimal c) {
    return new Transformer(
        new WaveShape(
            wave.function(),
            wave.power(),
            wave.onset(),
            formula.map(text -> new Parser(text).parse())),
        alpha,
        c);
  }

  /**
   * A provider gives its frequency as a double, so the parameter that rounds to it is the exact
   * one.
   */
  public static Measure of(
      WeightFunction family, Arguments arguments, WeightFunction.Undamped kernel) {
    Transformer wave =
        transformer(
            kernel.wave(), family.undampedFormula(arguments), kernel.alpha(), BigDecimal.ZERO);
    BigDecimal radius =
        family.parameters().stream()
            .map(parameter -> arguments.get(parameter.name()).abs())
            .filter(value -> value.doubleValue() == kernel.frequency())
            .findFirst()
            .orElse(BigDecimal.valueOf(kernel.frequency()));
    return new UndampedMeasure(
        arguments.toString(), wave, radius, Integrand.ONE, Domain.of(0, Double.POSITIVE_INFINITY));
  }

  @Override
  public Proofs.Precise precisely(Node f, List<Anchor> breaks) {
    return (logRelative, logAbsolute) ->
        wave.kernelAt(radius)
            .filter(any -> factor.callback() == null)
            .map(
                kernel ->
                    Integrator.on(domain)
                        .precisely(
                            kernel.times(factor.formula()).times(f),
                            logRelative,
                            logAbsolute,
                            breaks))
            .orElseThrow(
                () ->
                    new Refusal.OutOfReach(
                        name + " has no formula, and so no integrals past double precision"));
  }

  @Override
  public Coefficients coefficients(int n) {
    throw refusal("a rule");
  }

  @Override
  public Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    TransformResult rows =
        wave.of(
            factor.times(f),
            domain.brokenAt(breaks),
            new double[] {radius.doubleValue()},
            tolerance);
    Estimate.Status status =
        rows.converged(0)
            ? Estimate.Status.CONVERGED
            : rows.isAllRounding(0) ? Estimate.Status.ROUNDING : Estimate.Status.UNRESOLVED;
    Components value = new Components(rows.real()[0], rows.imaginary()[0]);
    return Estimate.sampled(
        value, rows.errors()[0], status, Estimate.Method.PANELS, rows.evaluations(), domain);
  }

  @Override
  public Measure times(Integrand other) {
    PositivityCheck.require("factor", other.formula(), domain);
    return new UndampedMeasure(name, wave, radius, factor.times(other), domain);
  }

  @Override
  public Measure on(Domain other) {
    return new UndampedMeasure(name, wave, radius, factor, domain.within(other));
  }

  @Override
  public Refusal.BadInput refusal(String what) {
    return new Refusal.BadInput(
        "at c = 0 the weight has no moments, so no Gauss rule exists there; integrate to a tolerance, without n, or take c above 0");
  }
}
