package io.github.nearquad.provider.classical;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;

/** The Jacobi weight (1 − x)^α (1 + x)^β on (−1, 1). */
@AutoService(WeightFunction.class)
public final class Jacobi implements WeightFunction {
  @Override
  public String name() {
    return "jacobi";
  }

  @Override
  public String description() {
    return "(1-x)^alpha (1+x)^beta on (-1, 1)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.named("alpha").above(-1).atMost(1e6).byDefault(0),
        Parameter.named("beta").above(-1).atMost(1e6).byDefault(0));
  }

  @Override
  public Kernel kernel(Arguments arguments) {
    return Kernel.classical(Base.jacobi(arguments.get("alpha"), arguments.get("beta")));
  }
}
