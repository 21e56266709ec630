package org.example.plugin;

import io.github.nearquad.Base;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;

/** Freud's quartic weight e^(−x² − g x⁴): Hermite's, times a positive factor. */
public final class Freud implements WeightFunction {
  @Override
  public String name() {
    return "freud";
  }

  @Override
  public String description() {
    return "e^(-x^2 - g x^4) on the real line";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.named("g").atLeast(0).byDefault(1));
  }

  @Override
  public Kernel kernel(Arguments arguments) {
    double g = arguments.get("g").doubleValue();
    return Kernel.exponential(Base.hermite(), x -> -g * x * x * x * x);
  }
}
