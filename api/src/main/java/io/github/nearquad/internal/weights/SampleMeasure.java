package io.github.nearquad.internal.weights;

import io.github.nearquad.Samples;
import io.github.nearquad.internal.sampling.PositivityCheck;
import io.github.nearquad.internal.sampling.Sampling;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import java.util.List;

/**
 * Point masses that stream past.
 *
 * @param samples the masses
 * @param solver condenses them, where there are too many to keep
 */
public record SampleMeasure(Samples samples, Sampling.Solver solver) implements Measure {

  /** The documented limits, within which value × mass cannot overflow. */
  private static final double LARGEST_VALUE = 1e100;

  private static final double LARGEST_MASS = 1e200;

  @Override
  public String name() {
    return "a weight from samples";
  }

  @Override
  public Coefficients coefficients(int n) {
    Condenser condenser = new Condenser(n, solver);
    forEach(condenser::add);
    return condenser.coefficients();
  }

  @Override
  public Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    PlainSum sum = new PlainSum(f);
    forEach(sum::add);
    return sum.outcome(tolerance);
  }

  @Override
  public Measure times(Integrand factor) {
    return new SampleMeasure(
        sink ->
            forEach(
                (x, mass) -> {
                  double value = factor.at(new double[] {x})[0][0];
                  if (!(value >= 0)) {
                    throw PositivityCheck.refusal("factor", value, x);
                  }
                  sink.accept(x, mass * value);
                }),
        solver);
  }

  @Override
  public Measure on(Domain domain) {
    return new SampleMeasure(
        sink ->
            forEach(
                (x, mass) -> sink.accept(x, x >= domain.lower() && x <= domain.upper() ? mass : 0)),
        solver);
  }

  /** Walks through the samples that have a mass, and refuses any that is not a number. */
  private void forEach(Samples.Sink sink) {
    samples.forEach(
        (x, mass) -> {
          if (!(Math.abs(x) <= LARGEST_VALUE && mass >= 0 && mass <= LARGEST_MASS)) {
            throw new Refusal.BadInput(
                "a sample needs a value up to 1e100 in size and a mass from 0 to 1e200, not "
                    + x
                    + " and "
                    + mass);
          }
          if (mass > 0) {
            sink.accept(x, mass);
          }
        });
  }
}
