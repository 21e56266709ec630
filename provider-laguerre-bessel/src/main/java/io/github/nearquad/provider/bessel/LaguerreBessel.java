package io.github.nearquad.provider.bessel;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.BesselJ;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Waveform;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;
import java.util.Optional;

/** The kernel x^α e^(−cx) J_ν(x) on (0, ∞). */
@AutoService(WeightFunction.class)
public final class LaguerreBessel implements WeightFunction {
  static final String NAME = "laguerre-bessel";

  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.named("nu").atLeast(0).atMost(1000),
          Parameter.named("alpha").above(-1).atMost(1000).byDefault(0),
          Parameter.named("c").atLeast(0));

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "x^alpha e^(-cx) J_nu(x) on (0, inf)";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public Kernel kernel(Arguments arguments) {
    double nu = arguments.get("nu").doubleValue();
    Base base = Base.laguerre(arguments.get("alpha"), arguments.get("c"));
    return Kernel.signed(base, BesselJ.of(nu))
        .withEndPowers(nu, 0)
        .withFrequency(1)
        .withFormula(() -> "besselj(" + arguments.get("nu") + ",x)");
  }

  @Override
  public Optional<Undamped> undamped(Arguments arguments) {
    if (arguments.get("c").signum() > 0) {
      return Optional.empty();
    }
    double nu = arguments.get("nu").doubleValue();
    return Optional.of(
        new Undamped(new Waveform(BesselJ.of(nu), nu, 2 * nu), arguments.get("alpha"), 1));
  }

  @Override
  public Optional<String> undampedFormula(Arguments arguments) {
    return Optional.of("besselj(" + arguments.get("nu") + ",x)");
  }
}
