package io.github.nearquad.provider.perturbed;

import com.google.auto.service.AutoService;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;
import java.util.Optional;

/** The kernel x^α e^(−cx) cos(ωx) on (0, ∞). */
@AutoService({WeightFunction.class, MomentSource.class})
public final class LaguerreCos implements WeightFunction, MomentSource {
  @Override
  public String name() {
    return "laguerre-cos";
  }

  @Override
  public String description() {
    return "x^alpha e^(-cx) cos(omega x) on (0, inf)";
  }

  @Override
  public List<Parameter> parameters() {
    return DampedWave.PARAMETERS;
  }

  @Override
  public Kernel kernel(Arguments arguments) {
    return DampedWave.kernel(arguments, "cos", Math::cos);
  }

  @Override
  public Optional<Undamped> undamped(Arguments arguments) {
    return DampedWave.undamped(arguments, Math::cos, 0);
  }

  @Override
  public Real[] core(Arguments arguments, int count, Precision precision) {
    return DampedWave.moments(arguments, count, precision, /* sine= */ false);
  }

  @Override
  public Optional<String> undampedFormula(Arguments arguments) {
    return Optional.of("cos(x)");
  }
}
