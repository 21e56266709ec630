package io.github.nearquad.provider.waves;

import com.google.auto.service.AutoService;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.BesselJ;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.Waveform;
import java.util.List;
import java.util.Optional;

/** j_l(z) = √(π / 2z) J_{l+½}(z). */
@AutoService(Wave.class)
public final class SphericalBesselWave implements Wave {
  @Override
  public String name() {
    return "spherical-bessel";
  }

  @Override
  public String description() {
    return "j_l(rx), for the radial Fourier transform in three dimensions";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.named("l").atLeast(0).atMost(1000));
  }

  @Override
  public Waveform form(Arguments arguments) {
    double l = arguments.get("l").doubleValue();
    BesselJ bessel = BesselJ.of(l + 0.5);
    return new Waveform(
        z -> l == 0 ? Math.sin(z) / z : Math.sqrt(Math.PI / 2 / z) * bessel.applyAsDouble(z),
        l,
        2 * l + 1);
  }

  @Override
  public Optional<String> formula(Arguments arguments) {
    return Optional.of(
        arguments.get("l").signum() == 0
            ? "sinc(x)"
            : "sqrt(pi/2/x)*besselj(" + arguments.get("l") + "+0.5,x)");
  }
}
