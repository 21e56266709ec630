package io.github.nearquad.provider.waves;

import com.google.auto.service.AutoService;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.BesselJ;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.Waveform;
import java.util.List;
import java.util.Optional;

/** J_ν(z), for the Hankel transform. */
@AutoService(Wave.class)
public final class BesselWave implements Wave {
  @Override
  public String name() {
    return "bessel";
  }

  @Override
  public String description() {
    return "J_nu(rx), for the Hankel transform";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.named("nu").above(-1).atMost(1000));
  }

  /** Its frequency is √(1 − ν² / z²). */
  @Override
  public Waveform form(Arguments arguments) {
    double nu = arguments.get("nu").doubleValue();
    return new Waveform(BesselJ.of(nu), nu, 2 * Math.abs(nu));
  }

  @Override
  public Optional<String> formula(Arguments arguments) {
    return Optional.of("besselj(" + arguments.get("nu") + ",x)");
  }
}
