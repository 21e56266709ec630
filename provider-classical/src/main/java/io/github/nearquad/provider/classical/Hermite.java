package io.github.nearquad.provider.classical;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;

/** The Hermite weight e^(−x²) on the real line. */
@AutoService(WeightFunction.class)
public final class Hermite implements WeightFunction {
  @Override
  public String name() {
    return "hermite";
  }

  @Override
  public String description() {
    return "e^(-x^2) on the real line";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Kernel kernel(Arguments arguments) {
    return Kernel.classical(Base.hermite());
  }
}
