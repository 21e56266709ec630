package io.github.nearquad.provider.waves;

import com.google.auto.service.AutoService;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Parameter;
import io.github.nearquad.spi.Wave;
import io.github.nearquad.spi.Waveform;
import java.util.List;
import java.util.Optional;

/** sin z. */
@AutoService(Wave.class)
public final class SineWave implements Wave {
  @Override
  public String name() {
    return "sin";
  }

  @Override
  public String description() {
    return "sin(rx), for the Fourier sine transform";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Waveform form(Arguments arguments) {
    return new Waveform(Math::sin, 1, 0);
  }

  @Override
  public Optional<String> formula(Arguments arguments) {
    return Optional.of("sin(x)");
  }
}
